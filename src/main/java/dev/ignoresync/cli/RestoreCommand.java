package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Report;
import dev.ignoresync.sync.Restore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "restore",
    customSynopsis = "git ignoresync restore [OPTIONS] --revision N [PATH...]",
    description = {
      "Bring back an earlier version, as a held edit.",
      "What it replaces is backed up. Nothing changes in the store until you push the file by name."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync restore --revision 7 .env",
      "  git ignoresync push .env"
    })
final class RestoreCommand implements Subcommand {
  @Option(
      names = {"-r", "--revision"},
      paramLabel = "N",
      description = "The revision, as log numbers it.")
  @Nullable Long revision;

  @Parameters(paramLabel = "PATH", description = "Only these files or folders.")
  List<String> paths = new ArrayList<>();

  @Override
  public void run(Wiring wiring) {
    if (revision == null) {
      throw Failure.usage("restore needs --revision N", "Find the number with: git ignoresync log");
    }
    Report report;
    try (Replica replica = wiring.replica()) {
      report = Restore.run(replica, revision, wiring.scope(replica, paths));
    }
    Output output = wiring.output();
    ReportView.render(output, report, false);
    int restored = report.with(Change.Action.RESTORE).size();
    output.note(
        restored == 0
            ? "Nothing to restore."
            : "Restored " + Words.count(restored, "file") + " from revision " + revision + ".");
    ReportView.finishPuttingBack(output, report, "restore --revision " + revision);
  }
}
