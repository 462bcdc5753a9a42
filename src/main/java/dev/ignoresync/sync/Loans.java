package dev.ignoresync.sync;

import dev.ignoresync.device.Environment;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Words;
import dev.ignoresync.worktree.Backups;
import dev.ignoresync.worktree.Borrowers;
import dev.ignoresync.worktree.LocalRecord;
import dev.ignoresync.worktree.WorkTree;
import dev.ignoresync.worktree.WorkTreeLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** A work tree's loan, which all its runs share. Whoever finds it with no run alive ends it. */
public final class Loans {
  private static final String JOURNAL = "journal";

  /**
   * A run's clean-up outwaits a prompt in another terminal: giving up would leave secrets behind.
   */
  private static final Duration CLEAN_UP_PATIENCE = Duration.ofDays(1);

  private final WorkTree tree;
  private final Backups backups;
  private final Observer observer;
  private final LocalRecord journal;

  public Loans(WorkTree tree, Environment environment, Observer observer) {
    this.tree = tree;
    this.backups = new Backups(tree, environment.backupKeys(), observer);
    this.observer = observer;
    this.journal = new LocalRecord(tree, environment.secretId(), JOURNAL);
  }

  /** Whether there is a journal, which takes no key to tell. */
  public static boolean existIn(WorkTree tree) {
    return Files.exists(journalOf(tree));
  }

  public static Path journalOf(WorkTree tree) {
    return tree.recordFolder().resolve(JOURNAL);
  }

  /** Finishes the clean-up of runs that were killed, unless another command is at work here. */
  public void recoverIfFree() {
    WorkTreeLock.takeIfFree(tree)
        .ifPresent(
            lock -> {
              try (lock) {
                recover();
              }
            });
  }

  /**
   * Going on without it would take lent files for the user's own, so one that does not open fails.
   */
  Loan current() {
    return journal
        .require(
            Loan::read,
            "It is the journal of a run, probably under another Environment. Let that run end, or"
                + " run status with its --environment. If that is gone, delete the journal and the"
                + " lent files yourself.")
        .orElse(Loan.NONE);
  }

  /** Needs the work tree's lock, as all that follows does. */
  void save(Loan loan) {
    if (loan.files().isEmpty()) {
      journal.delete();
    } else {
      journal.save(loan.encode());
    }
  }

  void recover() {
    if (existIn(tree) && !new Borrowers(tree).any()) {
      int files = current().files().size();
      end();
      observer.warning(
          "an earlier run was cut off; its clean-up of "
              + Words.count(files, "lent file")
              + " is now finished");
    }
  }

  /** Counts a run out. The last one puts the work tree back. This takes the lock itself. */
  void leave(LockFile membership) {
    LockFile lock = WorkTreeLock.take(tree, CLEAN_UP_PATIENCE, observer);
    try (lock) {
      membership.close();
      if (!new Borrowers(tree).any()) {
        end();
      }
    }
  }

  private void end() {
    Loan loan = current();
    Repayment.Result result = new Repayment(tree, backups, observer).run(loan);
    Loan rest = loan.only(result.failures()::containsKey);
    save(rest);
    result.spentBackups().forEach(backups::delete);
    for (Map.Entry<RepoPath, String> failure : result.failures().entrySet()) {
      throw Failure.other(
          "cannot take back the lent " + failure.getKey() + ": " + failure.getValue(),
          "Fix that; the next ignoresync command here finishes the clean-up. To give it up, delete"
              + " the lent files and "
              + journal.file());
    }
  }
}
