package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.device.Environment;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Base;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.store.Backend;
import dev.ignoresync.vault.Head;
import dev.ignoresync.vault.MissingObject;
import dev.ignoresync.vault.Retries;
import dev.ignoresync.vault.Snapshot;
import dev.ignoresync.vault.Vault;
import dev.ignoresync.worktree.Backups;
import dev.ignoresync.worktree.LocalRecord;
import dev.ignoresync.worktree.Scanner;
import dev.ignoresync.worktree.StatCache;
import dev.ignoresync.worktree.WorkTree;
import dev.ignoresync.worktree.WorkTreeLock;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A work tree together with its shadow repository, for the length of one command. */
public final class Replica implements AutoCloseable {
  private final WorkTree tree;
  private final Identity identity;
  private final RepositoryId id;

  private final Observer observer;
  private final Vault vault;
  private final MemoryRecord record;
  private final Holds holds;
  private final Cleaned cleaned;
  private final StatCache statCache;
  private final Loans loans;
  private final Backups backups;

  /** What would be saved now. It is older than {@code current} only if the head has vanished. */
  private @Nullable Memory memory;

  private @Nullable Snapshot current;
  private @Nullable LockFile lock;
  private boolean resetting;
  private boolean justRead;
  private boolean hasLocked;

  public Replica(
      WorkTree tree,
      Identity identity,
      Environment environment,
      Backend backend,
      Observer observer) {
    this.tree = tree;
    this.identity = identity;

    this.observer = observer;
    this.id = environment.secretId().repositoryId(identity);
    this.vault = new Vault(backend, environment.keys(), id);
    this.record =
        new MemoryRecord(new LocalRecord(tree, environment.secretId(), "record-" + id), observer);
    this.holds =
        new Holds(
            new LocalRecord(
                tree, environment.secretId(), "held-" + environment.secretId().publicName()));
    this.cleaned =
        new Cleaned(new LocalRecord(tree, environment.secretId(), "cleaned-" + id), tree);
    this.statCache =
        new StatCache(
            tree, new LocalRecord(tree, environment.secretId(), "stat-" + id), Clock.systemUTC());
    this.loans = new Loans(tree, environment, observer);
    this.backups = new Backups(tree, environment.backupKeys(), observer);
    observer.detail("repository " + identity + " is " + backend.store().describe(id + "/"));
    // The record is read before the head, so that it can never be the newer of the two.
    this.memory = record.load();
  }

  public WorkTree tree() {
    return tree;
  }

  public Identity identity() {
    return identity;
  }

  public RepositoryId id() {
    return id;
  }

  /** The failure for a command that needs the store to have this repository. */
  public Failure notStored() {
    return Failure.usage(
        "the store has nothing of " + identity,
        "If it is stored under another name, set ignoresync.identity.");
  }

  Vault vault() {
    return vault;
  }

  Observer observer() {
    return observer;
  }

  Backups backups() {
    return backups;
  }

  Holds holds() {
    return holds;
  }

  Cleaned cleaned() {
    return cleaned;
  }

  StatCache statCache() {
    return statCache;
  }

  Scanner scanner(Patterns patterns, Map<RepoPath, Entry> entries) {
    return new Scanner(tree, patterns, entries, statCache);
  }

  Loans loans() {
    return loans;
  }

  /** Reads the store's head and holds it against the one that was seen before. */
  Optional<Snapshot> refresh() {
    if (justRead) {
      justRead = false;
      return current();
    }
    return accept(vault.fetch(memory == null ? null : memory.seen()));
  }

  /**
   * Like {@link #refresh}, but opens the store's own head even if it seems to be the remembered
   * one.
   */
  void refreshInFull() {
    accept(vault.fetch(null));
  }

  /** Refreshes for an operation that is about to start, which then need not ask again. */
  Optional<Snapshot> refreshAhead() {
    Optional<Snapshot> head = refresh();
    justRead = true;
    return head;
  }

  /** Does a job on the current head, and again on a newer one if a pack has gone meanwhile. */
  <T> T withCurrentHead(Function<Head, T> job) {
    Retries retries = new Retries(observer);
    while (true) {
      Snapshot snapshot = current().orElseThrow(this::notStored);
      try {
        return job.apply(snapshot.head());
      } catch (MissingObject e) {
        if (refresh().filter(now -> now.version().equals(snapshot.version())).isPresent()) {
          throw e;
        }
        retries.mishap(e);
      }
    }
  }

  /** From now on a head that goes back is taken as it is, with no base. */
  void allowReset() {
    resetting = true;
  }

  Optional<Snapshot> accept(Optional<Snapshot> fetched) {
    Memory before = memory;
    current = fetched.orElse(null);
    if (fetched.isPresent()) {
      memory =
          before == null
              ? new Memory(fetched.get(), Base.NONE, List.of())
              : before.advance(fetched.get(), resetting, observer);
    } else if (before != null) {
      observer.warning(
          "the store no longer has this repository, which was at revision "
              + before.seen().head().newest().number()
              + "; local files are untouched");
    }
    return fetched;
  }

  /** Moves on to a lineage that this work tree has just started. Needs the lock. */
  void restartAt(Snapshot snapshot, Base base) {
    current = snapshot;
    memory = memory == null ? new Memory(snapshot, base, List.of()) : memory.restartedAt(snapshot);
    save(base);
  }

  /** The head that was last read from the store. */
  Optional<Snapshot> current() {
    return Optional.ofNullable(current);
  }

  /** The newest head known here, whether or not the store can be reached. */
  Optional<Snapshot> remembered() {
    return Optional.ofNullable(memory).map(Memory::seen);
  }

  /** The current head of a repository that has something to sync. */
  Snapshot requirePatterns() {
    if (current == null && memory != null) {
      throw Failure.usage(
          "there is nothing to sync with, since " + vault.describeHead() + " is gone",
          "If nobody meant to remove it, restore it from head.previous beside it or from the"
              + " bucket's earlier versions, or run: git ignoresync push --repair. To start afresh:"
              + " git ignoresync set PATTERN");
    } else if (current == null || current.head().newest().patterns().isEmpty()) {
      throw Failure.usage(
          "no patterns are set for " + identity + ", so nothing is synced",
          "Choose files with: git ignoresync set '**/.env*'"
              + (current == null
                  ? " (or, if it is stored under another name, set ignoresync.identity)"
                  : ""));
    }
    return current;
  }

  Base base() {
    return memory == null ? Base.NONE : memory.base();
  }

  /** Keeps other commands out of this work tree, and catches up with any that came before. */
  void lock() {
    if (lockOffline()) {
      refresh();
    }
  }

  /**
   * Takes the lock without asking the store, and returns whether another command has changed the
   * record.
   */
  boolean lockOffline() {
    if (lock != null) {
      return false;
    }
    lock = WorkTreeLock.take(tree, WorkTreeLock.USUAL_PATIENCE, observer);
    hasLocked = true;
    loans.recover();
    boolean changed = record.changedOnDisk();
    if (changed) {
      justRead = false;
      memory = record.load();
    }
    return changed;
  }

  void unlock() {
    if (lock != null) {
      lock.close();
      lock = null;
    }
  }

  /** Records the newest head seen with this base. Needs the lock. */
  void save(Base base) {
    statCache.save();
    if (!record.holds(requireNonNull(memory).with(memory.seen(), base))) {
      saveAnew(base);
    }
  }

  /**
   * Writes the record even if it says the same, which any command that read it before will notice.
   */
  void saveAnew(Base base) {
    requireNonNull(lock);
    memory = requireNonNull(memory).with(memory.seen(), base);
    record.save(memory);
  }

  /** Edits the base, if there is a head that it could belong to. Needs the lock. */
  void changeBase(Consumer<Map<RepoPath, Entry.Stored>> edit) {
    Map<RepoPath, Entry.Stored> files = new HashMap<>(base().files());
    edit.accept(files);
    if (memory != null) {
      save(new Base(files));
    }
  }

  /** Like {@link #save}, for a command that only looks: it gives way to any other. */
  void saveIfFree(Base base) {
    if (lockIfCurrent()) {
      save(base);
    }
  }

  /**
   * Takes the lock if it is free, and returns whether it is held and the record is as it was read.
   */
  boolean lockIfCurrent() {
    if (lock == null) {
      lock = WorkTreeLock.takeIfFree(tree).orElse(null);
    }
    hasLocked |= lock != null;
    return lock != null && !record.changedOnDisk();
  }

  /** Whether this command may have changed the records. */
  public boolean hasLocked() {
    return hasLocked;
  }

  /** Drops the record of a repository that this work tree has deleted. Needs the lock. */
  void forget() {
    requireNonNull(lock);
    record.delete();
    memory = null;
  }

  @Override
  public void close() {
    unlock();
  }
}
