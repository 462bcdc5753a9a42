package dev.ignoresync.sync;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.LockFile;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.plan.Plan;
import dev.ignoresync.vault.Head;
import dev.ignoresync.worktree.Borrowers;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the stored files for the length of one command. Closing it gives them back. */
public final class Lend implements AutoCloseable {
  private final Replica replica;
  private @Nullable LockFile membership;

  public Lend(Replica replica) {
    this.replica = replica;
  }

  /**
   * Lends what is not already there or lent, and frees the work tree's lock.
   *
   * @param beforeFirstChange runs when all is fetched, from which point a stop needs a clean-up
   * @return the files that cannot be lent here
   */
  public List<FilePlan> begin(Runnable beforeFirstChange) {
    replica.refresh();
    replica.requirePatterns();
    replica.lock();
    try {
      return replica.withCurrentHead(head -> attempt(head, beforeFirstChange));
    } finally {
      replica.ledger().unlock();
    }
  }

  @Override
  public void close() {
    if (membership != null) {
      replica.loans().leave(membership);
    }
  }

  private List<FilePlan> attempt(Head head, Runnable beforeFirstChange) {
    Plan plan = Survey.ofStored(replica, head.newest(), Scope.ALL);
    Survey.requireReadable(plan);
    List<FilePlan> unlent = new ArrayList<>();
    try (Transaction transaction = new Transaction(replica, "run")) {
      Download download = new Download(replica);
      for (FilePlan file : plan.files()) {
        if (!(file.stored() instanceof Entry.Stored stored)
            || file.state() == FileState.IN_SYNC
            || file.skipReason().equals(Optional.of(SkipReason.LENT))) {
          continue;
        }
        if (file.state() == FileState.SKIPPED) {
          unlent.add(file);
        } else if (Files.isDirectory(replica.tree().resolve(file.path()))) {
          // A pull may replace an empty folder, but a run must leave it as it was.
          unlent.add(
              new FilePlan(
                  file.path(),
                  FileState.SKIPPED,
                  file.base(),
                  new Local.Skipped(SkipReason.BLOCKED),
                  stored,
                  file.held()));
        } else {
          download.add(
              transaction.write(new Change(file, Change.Action.WRITE), stored.version(), null),
              file.local());
        }
      }
      download.fetch(head, head.newest().manifest());
      Optional<String> backup = transaction.prepare();
      beforeFirstChange.run();
      membership = new Borrowers(replica.tree()).join();
      Loan loan = extend(replica.loans().current(), transaction.planned(), backup);
      replica.loans().save(loan);
      // A status that is scanning just now then sees that it must not take lent files for synced.
      replica.ledger().saveAnew(plan.base());
      requireAllLent(loan, transaction.commit());
    }
    return unlent;
  }

  private Loan extend(Loan loan, List<Change> changes, Optional<String> backup) {
    Map<RepoPath, Loan.Lent> files = new HashMap<>();
    changes.forEach(
        change ->
            files.put(
                change.path(),
                new Loan.Lent(
                    change.file().storedFile().version(),
                    backup.filter(id -> change.file().local() instanceof Local.Present))));
    return loan.plus(
        files,
        files.keySet().stream()
            .flatMap(path -> path.folders().stream())
            .distinct()
            .map(RepoPath::new)
            .filter(folder -> !Files.exists(replica.tree().resolve(folder), NOFOLLOW_LINKS))
            .toList());
  }

  private void requireAllLent(Loan loan, List<Change> results) {
    List<Change> refused =
        results.stream().filter(change -> change.action() != Change.Action.WRITE).toList();
    if (!refused.isEmpty()) {
      // What is at those paths is the user's, and the clean-up must not take it for ours.
      Set<RepoPath> notLent = refused.stream().map(Change::path).collect(Collectors.toSet());
      replica.loans().save(loan.only(path -> !notLent.contains(path)));
      throw Failure.other(
          "cannot lend " + refused.get(0).path() + ": " + refused.get(0).reason().orElse(""),
          "Check that file and its folder, then run the command again.");
    }
  }
}
