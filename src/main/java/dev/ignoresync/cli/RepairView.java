package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Repair;
import dev.ignoresync.sync.Report;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Shows what {@code push --repair} found, and what is left to do. */
final class RepairView {
  private static final int NAMES_IN_A_MESSAGE = 3;

  private RepairView() {}

  static String question(Optional<Revision> from) {
    return "Start a new lineage "
        + from.map(revision -> "from revision " + revision.number() + " and the files here")
            .orElse("with no files and no patterns")
        + "? Nothing is deleted, but later revisions drop out, and on other machines each file that"
        + " differs becomes a conflict.";
  }

  static void show(Output output, Repair.Result repair, boolean dryRun) {
    if (dryRun || !output.isQuiet()) {
      repair
          .repaired()
          .forEach(path -> output.data(Output.Colour.GREEN, "repair    ", path.text()));
    }
    if (repair.restarted()) {
      output.note(
          dryRun
              ? "Would ask, then start a new lineage. This was a dry run."
              : "Started a new lineage. A machine that has newer files should pull, keep its own,"
                  + " and push.");
    } else if (repair.damaged() == 0) {
      output.note("Nothing in the store is damaged.");
    } else if (repair.lastBroken() == 0) {
      output.note(dryRun ? "Would repair all the damage." : "Repaired all the damage.");
    }
  }

  static Object toJson(Repair.Result repair, Report pushed) {
    return Json.object(
        "newLineage", repair.restarted(),
        "repaired", repair.repaired().stream().map(RepoPath::text).toList(),
        "damaged", stillLost(repair, pushed).stream().map(RepoPath::text).toList(),
        "lastDamagedRevision", repair.lastBroken());
  }

  /** Fails if a current file stays damaged, and warns if only history does. */
  static void requireWhole(Output output, Repair.Result repair, Report pushed) {
    List<RepoPath> lost = stillLost(repair, pushed);
    if (!lost.isEmpty()) {
      lost.forEach(path -> output.data(Output.Colour.RED, "damaged   ", path.text()));
      throw Failure.integrity(
          "this work tree lacks the stored content of "
              + (lost.size() > NAMES_IN_A_MESSAGE
                  ? Words.count(lost.size(), "damaged file")
                  : lost.stream().map(RepoPath::text).collect(Collectors.joining(", "))),
          "Run git ignoresync push --repair on a machine that has it. If none does, write the file"
              + " anew and run: git ignoresync push --force PATH");
    } else if (repair.lastBroken() > 0) {
      output.warning(
          "history up to revision "
              + repair.lastBroken()
              + " still has damage; repair it from a machine with older files, or drop it with: git"
              + " ignoresync gc --keep "
              + Math.max(1, pushed.revision() - repair.lastBroken()));
    }
  }

  private static List<RepoPath> stillLost(Repair.Result repair, Report pushed) {
    Set<RepoPath> replaced =
        pushed.with(Change.Action.UPLOAD, Change.Action.REMOVE).stream()
            .map(Change::path)
            .collect(Collectors.toSet());
    return repair.lost().stream().filter(path -> !replaced.contains(path)).toList();
  }
}
