package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Report;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows what a command did, a line for each file. */
final class ReportView {
  private static final int NAMES_IN_A_MESSAGE = 3;

  private ReportView() {}

  static void render(Output output, Report report, boolean dryRun) {
    render(output, report, dryRun, Map.of());
  }

  /** {@code more} are further fields of the JSON result. */
  static void render(Output output, Report report, boolean dryRun, Map<String, Object> more) {
    output.json(
        () -> {
          Map<String, @Nullable Object> result =
              Json.object(
                  "revision",
                  report.revision(),
                  "dryRun",
                  dryRun,
                  "backup",
                  report.backup(),
                  "files",
                  report.changes().stream().map(ReportView::toJson).toList());
          result.putAll(more);
          return result;
        });
    for (Change change : report.changes()) {
      if (change.action() == Change.Action.SKIP) {
        output.note("skipped " + change.path() + ": " + change.reason().orElse(""));
      } else if (dryRun || !output.isQuiet()) {
        output.data(
            colourOf(change.action()),
            Words.padded(Json.nameOf(change.action()), 10),
            change.path() + change.reason().map(reason -> " (" + reason + ")").orElse(""));
      }
    }
  }

  static void requireNoFailure(Report report, String command) {
    List<Change> failed = report.with(Change.Action.FAIL);
    if (!failed.isEmpty()) {
      throw Failure.other(
          "cannot change " + names(failed) + ": " + failed.get(0).reason().orElse(""),
          "Fix that, then run: git ignoresync " + command);
    }
  }

  /** Says how to publish what was put back as a held edit, and fails if anything could not be. */
  static void finishPuttingBack(Output output, Report report, String command) {
    if (report.changes().stream().anyMatch(Change::holds)) {
      output.note("A held file stays on this machine. To publish one: git ignoresync push PATH");
    }
    requireNoFailure(report, command);
    List<Change> kept = report.with(Change.Action.KEEP, Change.Action.CONFLICT, Change.Action.SKIP);
    if (!kept.isEmpty()) {
      throw Failure.decision(
          "could not put back " + names(kept),
          "Clear the way, then run: git ignoresync " + command);
    }
  }

  /** "1 conflict: .env". */
  static String conflicts(Report report) {
    List<Change> conflicts = report.with(Change.Action.CONFLICT);
    return Words.count(conflicts.size(), "conflict") + ": " + names(conflicts);
  }

  static String names(List<Change> changes) {
    return changes.stream()
            .limit(NAMES_IN_A_MESSAGE)
            .map(change -> change.path().text())
            .collect(Collectors.joining(", "))
        + (changes.size() > NAMES_IN_A_MESSAGE
            ? " and " + (changes.size() - NAMES_IN_A_MESSAGE) + " more"
            : "");
  }

  private static Object toJson(Change change) {
    return Json.object(
        "path",
        change.path().text(),
        "action",
        change.action(),
        "state",
        change.file().state(),
        "skipReason",
        change.file().skipReason(),
        "message",
        change.reason());
  }

  private static Output.Colour colourOf(Change.Action action) {
    return switch (action) {
      case UPLOAD, WRITE, UPDATE, MERGE, RESTORE -> Output.Colour.GREEN;
      case REMOVE, DELETE, OVERWRITE, KEEP, SKIP -> Output.Colour.YELLOW;
      case CONFLICT, FAIL -> Output.Colour.RED;
    };
  }
}
