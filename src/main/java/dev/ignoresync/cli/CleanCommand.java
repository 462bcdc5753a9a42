package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Clean;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Report;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "clean",
    abbreviateSynopsis = true,
    description = {
      "Delete the synced files from this work tree.",
      "Deletes only what the store has just shown that it holds, and keeps the rest. pull brings"
          + " the files back."
    },
    footer = {"", "Examples:", "  git ignoresync clean --dry-run"})
final class CleanCommand implements Subcommand {
  @Option(
      names = {"-n", "--dry-run"},
      description = "Show what would happen, and change nothing.")
  boolean dryRun;

  @Option(
      names = {"-f", "--force"},
      description = "Back up unpushed edits, and delete them too.")
  boolean force;

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    Report report;
    try (Replica replica = wiring.replica()) {
      report = new Clean(replica, new Clean.Options(dryRun, force)).run();
    }
    ReportView.render(output, report, dryRun);
    int deleted = report.with(Change.Action.DELETE).size();
    output.note(
        deleted == 0
            ? "Nothing was deleted."
            : dryRun
                ? "Would delete " + Words.count(deleted, "file") + ". This was a dry run."
                : "Deleted "
                    + Words.count(deleted, "file")
                    + ". Get them back with: git ignoresync undo");
    ReportView.requireNoFailure(report, "clean");
    List<Change> kept = report.with(Change.Action.KEEP, Change.Action.CONFLICT);
    if (!kept.isEmpty()) {
      throw Failure.decision(
          "kept what the store does not hold: " + ReportView.names(kept),
          "Push that first, or back it up and delete it with: git ignoresync clean --force");
    }
  }
}
