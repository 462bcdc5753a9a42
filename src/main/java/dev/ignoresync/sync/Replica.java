package dev.ignoresync.sync;

import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.keys.SecretId;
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
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A work tree together with its shadow repository, for the length of one command. */
public final class Replica implements AutoCloseable {
  private final WorkTree tree;
  private final Identity identity;
  private final RepositoryId id;
  private final Observer observer;
  private final Vault vault;
  private final Ledger ledger;
  private final Holds holds;
  private final Cleaned cleaned;
  private final StatCache statCache;
  private final Loans loans;
  private final Backups backups;

  private @Nullable Snapshot current;
  private boolean resetting;
  private boolean justRead;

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
    SecretId secret = environment.secretId();
    this.holds = new Holds(new LocalRecord(tree, secret, "held-" + secret.publicName()));
    this.cleaned = new Cleaned(new LocalRecord(tree, secret, "cleaned-" + id), tree);
    this.statCache =
        new StatCache(tree, new LocalRecord(tree, secret, "stat-" + id), Clock.systemUTC());
    this.loans = new Loans(tree, environment, observer);
    this.backups = new Backups(tree, environment.backupKeys(), observer);
    observer.detail("repository " + identity + " is " + backend.store().describe(id + "/"));
    // The record is read before the head, so that it can never be the newer of the two.
    this.ledger =
        new Ledger(tree, new LocalRecord(tree, secret, "record-" + id), statCache, observer);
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

  Ledger ledger() {
    return ledger;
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
    return accept(vault.head().fetch(ledger.remembered().orElse(null)));
  }

  /**
   * Like {@link #refresh}, but opens the store's own head even if it seems to be the remembered
   * one.
   */
  void refreshInFull() {
    accept(vault.head().fetch(null));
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
    current = fetched.orElse(null);
    if (fetched.isPresent()) {
      ledger.advance(fetched.get(), resetting);
    } else {
      ledger
          .remembered()
          .ifPresent(
              seen ->
                  observer.warning(
                      "the store no longer has this repository, which was at revision "
                          + seen.head().newest().number()
                          + "; local files are untouched"));
    }
    return fetched;
  }

  /** Moves on to a lineage that this work tree has just started. Needs the lock. */
  void restartAt(Snapshot snapshot, Base base) {
    current = snapshot;
    ledger.restartAt(snapshot, base);
  }

  /** The head that was last read from the store. */
  Optional<Snapshot> current() {
    return Optional.ofNullable(current);
  }

  /** The current head of a repository that has something to sync. */
  Snapshot requirePatterns() {
    if (current == null && ledger.remembered().isPresent()) {
      throw Failure.usage(
          "there is nothing to sync with, since " + vault.head().describe() + " is gone",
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
    if (!ledger.lock()) {
      return false;
    }
    loans.recover();
    boolean changed = ledger.catchUp();
    justRead &= !changed;
    return changed;
  }

  /** Whether this command may have changed the records. */
  public boolean hasLocked() {
    return ledger.hasLocked();
  }

  @Override
  public void close() {
    ledger.unlock();
  }
}
