package dev.ignoresync.sync;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.model.Words;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.Plan;
import dev.ignoresync.plan.Planner;
import dev.ignoresync.worktree.Scanner;
import java.util.Optional;

/** Scans a work tree and plans against a revision: the first half of every command. */
final class Survey {
  private Survey() {}

  /** Plans the stored paths and all local files that the patterns match. */
  static Plan ofAll(Replica replica, Revision revision, Scope scope) {
    Scanner scanner = new Scanner(replica.tree(), revision.patterns(), revision.manifest());
    for (String name : scanner.unsafeNames()) {
      replica
          .observer()
          .warning(
              "skipped "
                  + name
                  + ": its name is not UTF-8, or is not safe on every system; rename it to sync"
                  + " it");
    }
    for (String folder : scanner.closedFolders()) {
      replica
          .observer()
          .warning(
              "cannot look inside "
                  + folder
                  + "; if nothing there is to be synced: git ignoresync set --add "
                  + Words.shellQuoted("!/" + folder + "/"));
    }
    return Planner.plan(replica.base(), scanner.scanAll(scope::contains), revision.manifest());
  }

  /** Plans the stored paths only. */
  static Plan ofStored(Replica replica, Revision revision, Scope scope) {
    Scanner scanner = new Scanner(replica.tree(), revision.patterns(), revision.manifest());
    return Planner.plan(replica.base(), scanner.scanStored(scope::contains), revision.manifest());
  }

  /** Going on without a file that ought to be synced would pass for a success. */
  static void requireReadable(Plan plan) {
    for (FilePlan file : plan.files()) {
      if (file.skipReason().equals(Optional.of(SkipReason.UNREADABLE))) {
        throw Failure.other(
            "cannot read " + file.path() + ", so nothing was changed",
            "Check its owner and permissions, and those of its folders, or leave it out of the"
                + " patterns.");
      } else if (file.skipReason().equals(Optional.of(SkipReason.UNSTABLE))) {
        throw Failure.other(
            file.path() + " keeps changing while it is read, so nothing was changed",
            "Stop what is writing to it, or leave it out of the patterns.");
      }
    }
  }
}
