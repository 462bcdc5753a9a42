package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Words;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Pull;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Report;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pull",
    abbreviateSynopsis = true,
    description = {
      "Bring the stored files into this work tree.",
      "Merges a file that both sides changed, if it can. Asks before it replaces a local edit, and"
          + " backs up whatever the store does not hold."
    },
    footer = {"", "Examples:", "  git ignoresync pull", "  git ignoresync pull --overwrite .env"})
final class PullCommand implements Subcommand {
  @Option(
      names = {"-n", "--dry-run"},
      description = "Show what would happen, and change nothing.")
  boolean dryRun;

  @Option(names = "--overwrite", description = "Take the stored side without asking.")
  boolean overwrite;

  @Option(names = "--reset", description = "Accept a store that was rolled back.")
  boolean reset;

  @Parameters(paramLabel = "PATH", description = "Only these files or folders.")
  List<String> paths = new ArrayList<>();

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    Report report;
    try (Replica replica = wiring.replica()) {
      Pull.Options options =
          new Pull.Options(wiring.scope(replica, paths), dryRun, overwrite || wiring.isCi(), reset);
      report = new Pull(replica, options, new EditPrompt(output, wiring.prompts())).run();
    }
    ReportView.render(output, report, dryRun);
    if (report.with(Change.Action.OVERWRITE, Change.Action.DELETE).stream()
        .anyMatch(change -> change.file().state() != FileState.REMOVED)) {
      report
          .backup()
          .ifPresent(
              id ->
                  output.note(
                      "Your replaced edits are in a backup. Get them back with: git ignoresync undo"
                          + " "
                          + id));
    }
    int changes =
        report
            .with(
                Change.Action.WRITE,
                Change.Action.UPDATE,
                Change.Action.MERGE,
                Change.Action.OVERWRITE,
                Change.Action.DELETE)
            .size();
    if (changes > 0) {
      output.note(
          (dryRun ? "Would pull " : "Pulled ")
              + Words.count(changes, "change")
              + " from revision "
              + report.revision()
              + (dryRun ? ". This was a dry run." : "."));
    }
    if (!dryRun
        && report.with(Change.Action.MERGE).stream().anyMatch(change -> !change.file().held())) {
      output.note("A merged file is a local edit. Publish it with: git ignoresync push");
    }
    ReportView.requireNoFailure(report, "pull");
    if (!report.with(Change.Action.CONFLICT).isEmpty()) {
      throw Failure.decision(
          "your side is kept for now in " + ReportView.conflicts(report),
          "Compare with: git ignoresync diff PATH. Take the stored side with: git ignoresync pull"
              + " --overwrite PATH. Or publish yours with: git ignoresync push --force PATH");
    } else if (changes == 0) {
      output.note("Nothing to pull.");
    }
  }
}
