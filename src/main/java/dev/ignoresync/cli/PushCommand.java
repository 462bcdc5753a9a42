package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Push;
import dev.ignoresync.sync.Repair;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    footer = {
      "",
      "Examples:",
      "  git ignoresync push",
      "  git ignoresync push --prune",
      "  git ignoresync push --repair"
    })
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
      names = "--repair",
      description =
          "First verify all that is stored, and upload again what is damaged. If the head cannot be"
              + " opened, ask, then start a new lineage.")
  boolean repair;

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask before --prune removes files or --repair starts a new lineage.")
  boolean yes;

  @Parameters(paramLabel = "PATH", description = "Only these files or folders.")
  List<String> paths = new ArrayList<>();

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    Report report;
    Optional<Repair.Result> repaired;
    try (Replica replica = wiring.replica()) {
      Push.Options options = new Push.Options(wiring.scope(replica, paths), dryRun, force, prune);
      repaired = repair ? Optional.of(repair(wiring, replica)) : Optional.empty();
      if (dryRun && repaired.filter(Repair.Result::restarted).isPresent()) {
        // Without a head there is nothing to plan a push against.
        render(output, new Report(0, List.of(), Optional.empty()), repaired);
        return;
      }
      report =
          new Push(replica, wiring.author(), options, removals -> yes || confirm(wiring, removals))
              .run();
    }
    render(output, report, repaired);
    repaired.ifPresent(result -> RepairView.requireWhole(output, result, report));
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

  private Repair.Result repair(Wiring wiring, Replica replica) {
    Repair.Result result =
        new Repair(
                replica,
                wiring.author(),
                dryRun,
                from -> yes || wiring.prompts().confirm(RepairView.question(from)))
            .run();
    RepairView.show(wiring.output(), result, dryRun);
    return result;
  }

  private void render(Output output, Report report, Optional<Repair.Result> repaired) {
    ReportView.render(
        output,
        report,
        dryRun,
        repaired
            .map(result -> Map.of("repair", RepairView.toJson(result, report)))
            .orElse(Map.of()));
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
