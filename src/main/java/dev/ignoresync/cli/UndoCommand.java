package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Report;
import dev.ignoresync.sync.Undo;
import dev.ignoresync.worktree.Backup;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "undo",
    abbreviateSynopsis = true,
    description = {
      "Put back what the last command replaced or deleted.",
      "A file that then differs from the store is held. An undo can itself be undone."
    },
    footer = {"", "Examples:", "  git ignoresync undo", "  git ignoresync undo --list"})
final class UndoCommand implements Subcommand {
  @Option(
      names = {"-l", "--list"},
      description = "List the backups, newest first.")
  boolean list;

  @Parameters(
      arity = "0..1",
      paramLabel = "ID",
      description = "The backup to put back, instead of the last.")
  @Nullable String id;

  @Override
  public void run(Wiring wiring) {
    if (list && id != null) {
      throw Failure.usage("--list takes no ID", "Run undo --list alone, or undo ID.");
    }
    try (Replica replica = wiring.replica()) {
      if (list) {
        list(wiring.output(), new Undo(replica).list(), replica.tree().name());
      } else {
        render(wiring.output(), new Undo(replica).run(Optional.ofNullable(id)));
      }
    }
  }

  private static void list(Output output, List<Backup> backups, String here) {
    output.json(
        () ->
            Json.object(
                "backups",
                backups.stream()
                    .map(
                        backup ->
                            Json.object(
                                "id",
                                backup.id(),
                                "time",
                                backup.time().toString(),
                                "command",
                                backup.command(),
                                "workTree",
                                backup.workTree(),
                                "paths",
                                backup.paths().stream().map(RepoPath::text).toList()))
                    .toList()));
    for (Backup backup : backups) {
      output.data(
          Output.Colour.YELLOW,
          backup.id(),
          "  "
              + Words.time(backup.time())
              + "  "
              + backup.command()
              + (backup.workTree().equals(here) ? "" : ", in another work tree"));
      backup.paths().forEach(path -> output.data("  " + path));
    }
    if (backups.isEmpty()) {
      output.note("There are no backups.");
    }
  }

  private static void render(Output output, Undo.Result result) {
    Report report = result.report();
    ReportView.render(output, report, false);
    output.note(
        report.changes().isEmpty()
            ? "The files are already as they were before that " + result.undone().command() + "."
            : "Undid the "
                + result.undone().command()
                + " of "
                + Words.time(result.undone().time())
                + ".");
    ReportView.finishPuttingBack(output, report, "undo " + result.undone().id());
  }
}
