package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.device.Environment;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Base;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Observer;
import dev.ignoresync.store.Backend;
import dev.ignoresync.vault.Snapshot;
import dev.ignoresync.vault.Vault;
import dev.ignoresync.worktree.Backups;
import dev.ignoresync.worktree.LocalRecords;
import dev.ignoresync.worktree.WorkTree;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A work tree together with its shadow repository, for the length of one command. */
public final class Replica implements AutoCloseable {
  private final WorkTree tree;
  private final Identity identity;
  private final RepositoryId id;
  private final Environment environment;
  private final Observer observer;
  private final Vault vault;
  private final LocalRecords records;

  /** The record on disk, sealed and opened, as it was last read or written here. */
  private Optional<ByteBuffer> sealed = Optional.empty();

  private @Nullable Memory saved;

  /** What would be saved now. It is older than {@code current} only if the head has vanished. */
  private @Nullable Memory memory;

  private @Nullable Snapshot current;
  private @Nullable LockFile lock;
  private boolean resetting;

  public Replica(
      WorkTree tree,
      Identity identity,
      Environment environment,
      Backend backend,
      Observer observer) {
    this.tree = tree;
    this.identity = identity;
    this.environment = environment;
    this.observer = observer;
    this.id = environment.secretId().repositoryId(identity);
    this.vault = new Vault(backend, environment.keys(), id);
    this.records = new LocalRecords(tree, environment.secretId(), id);
    observer.detail("repository " + identity + " is " + backend.store().describe(id + "/"));
    // The record is read before the head, so that it can never be the newer of the two.
    reload();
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
    return new Backups(tree, environment.backupKey());
  }

  /** Reads the store's head and holds it against the one that was seen before. */
  Optional<Snapshot> refresh() {
    return accept(vault.fetch(memory == null ? null : memory.seen()));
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
              : advance(before, fetched.get());
    } else if (before != null) {
      observer.warning(
          "the store no longer has this repository, which was at revision "
              + before.seen().head().newest().number()
              + "; local files are untouched");
    }
    return fetched;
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
              + " bucket's earlier versions. To start afresh: git ignoresync set PATTERN");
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
    if (lock == null) {
      lock = records.lock(observer);
      if (reload()) {
        refresh();
      }
    }
  }

  /** Records the current head with this base. Needs the lock. */
  void save(Base base) {
    requireNonNull(lock);
    memory = requireNonNull(memory).with(requireNonNull(current), base);
    if (saved == null
        || !saved.seen().version().equals(current.version())
        || !saved.base().equals(base)) {
      sealed = Optional.of(records.save(memory.encode()));
      saved = memory;
    }
  }

  /** Like {@link #save}, for a command that only looks: it gives way to any other. */
  void saveIfFree(Base base) {
    lock = records.tryLock().orElse(null);
    if (lock != null && records.load().equals(sealed)) {
      save(base);
    }
  }

  /** Drops the record of a repository that this work tree has deleted. Needs the lock. */
  void forget() {
    requireNonNull(lock);
    records.delete();
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
    }
  }

  private Memory advance(Memory before, Snapshot snapshot) {
    Optional<String> regression = before.regressionOf(snapshot.head());
    if (regression.isPresent() && !resetting) {
      throw Failure.integrity(
          "the store was rolled back: " + regression.get(),
          "Put the newer head back, or accept the store as it is with: git ignoresync pull"
              + " --reset");
    } else if (regression.isPresent()) {
      observer.warning("accepting a store that was rolled back: " + regression.get());
    } else if (snapshot.head().lineage().equals(before.seen().head().lineage())) {
      return before.with(snapshot, before.base());
    } else {
      observer.warning(
          "this repository was started afresh in the store, so files that differ from it are"
              + " conflicts");
    }
    return before.restartedAt(snapshot);
  }

  /** Reads the record, and returns whether it has changed. */
  private boolean reload() {
    Optional<ByteBuffer> found = records.load();
    if (found.equals(sealed)) {
      return false;
    }
    sealed = found;
    try {
      saved = found.map(record -> records.open(record, Memory::read)).orElse(null);
    } catch (NewerFormat e) {
      throw e;
    } catch (Failure e) {
      observer.warning(
          e.getMessage()
              + "; going on without it, so files that differ from the store are conflicts");
      saved = null;
    }
    memory = saved;
    return true;
  }
}
