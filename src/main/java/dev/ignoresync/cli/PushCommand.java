package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Push;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Report;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "push",
    abbreviateSynopsis = true,
    description = {
      "Upload local changes as one revision.",
      "A file that is missing here stays in the store, unless you use --prune. If any file is in"
          + " conflict, nothing is pushed."
    },
    footer = {"", "Examples:", "  git ignoresync push", "  git ignoresync push --prune"})
final class PushCommand implements Subcommand {
  @Option(
      names = {"-n", "--dry-run"},
      description = "Show what would happen, and change nothing.")
  boolean dryRun;

  @Option(
      names = {"-f", "--force"},
      description = "Let the local side win a conflict.")
  boolean force;

  @Option(
      names = "--prune",
      description = "Remove, for everyone, the files that you deleted here. Asks first.")
  boolean prune;

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask before --prune removes files.")
  boolean yes;

  @Parameters(paramLabel = "PATH", description = "Only these files or folders.")
  List<String> paths = new ArrayList<>();

  @Override
  public void run(Wiring wiring) {
    Report report;
    try (Replica replica = wiring.replica()) {
      Push.Options options = new Push.Options(wiring.scope(replica, paths), dryRun, force, prune);
      report =
          new Push(replica, wiring.author(), options, removals -> yes || confirm(wiring, removals))
              .run();
    }
    ReportView.render(wiring.output(), report, dryRun);
    int conflicts = report.with(Change.Action.CONFLICT).size();
    int changes = report.with(Change.Action.UPLOAD, Change.Action.REMOVE).size();
    if (conflicts > 0) {
      throw Failure.decision(
          "nothing was pushed, because of " + ReportView.conflicts(report),
          "Merge, or decide file by file, with: git ignoresync pull. Or let your side win with: git"
              + " ignoresync push --force");
    } else if (changes == 0) {
      wiring.output().note("Nothing to push.");
    } else {
      wiring
          .output()
          .note(
              dryRun
                  ? "Would push " + Words.count(changes, "change") + ". This was a dry run."
                  : "Pushed "
                      + Words.count(changes, "change")
                      + " as revision "
                      + report.revision()
                      + ".");
    }
  }

  private static boolean confirm(Wiring wiring, List<RepoPath> removals) {
    wiring.output().say("Deleted here:");
    removals.forEach(path -> wiring.output().say("  " + path));
    return wiring
        .prompts()
        .confirm(
            "Remove "
                + Words.count(removals.size(), "file")
                + " for everyone? Other machines delete their copies when they pull.");
  }
}
