package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Transfer;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** What a hook says among Git's own output: a line for what it changed, and two for a failure. */
final class HookView implements Observer {
  private static final String PREFIX = "ignoresync: ";

  private final Output output;
  private volatile boolean hasWarned;

  HookView(Output output) {
    this.output = output;
  }

  void changes(Report report) {
    List<String> parts = new ArrayList<>();
    BiConsumer<String, List<Change>> part =
        (verb, changes) -> {
          if (!changes.isEmpty()) {
            parts.add(verb + " " + ReportView.names(changes));
          }
        };
    part.accept("pulled", report.with(Change.Action.WRITE, Change.Action.UPDATE));
    part.accept("deleted", report.with(Change.Action.DELETE));
    part.accept("pushed", report.with(Change.Action.UPLOAD));
    if (!parts.isEmpty()) {
      output.say(PREFIX + String.join("; ", parts) + " (revision " + report.revision() + ")");
    }
    // A merge rewrites an edit of the user's, so each one is named.
    report
        .with(Change.Action.MERGE)
        .forEach(change -> output.say(PREFIX + "merged " + change.path()));
  }

  /** Fails if the hook has left something undone. */
  static void requireDone(Report report) {
    ReportView.requireNoFailure(report, "pull");
    if (!report.with(Change.Action.CONFLICT).isEmpty()) {
      throw Failure.decision(
          "your side is kept in " + ReportView.conflicts(report),
          "Decide with: git ignoresync pull");
    }
  }

  /** After a warning it takes one line, so that the two together still make two. */
  void failure(String outcome, Failure failure) {
    String cause = PREFIX + outcome + ": " + failure.getMessage();
    if (hasWarned) {
      output.say(cause + ". " + failure.nextStep());
    } else {
      output.say(cause);
      output.say(PREFIX + failure.nextStep());
    }
  }

  /** Marks the warning as ours, since Git's have the same form. */
  @Override
  public void warning(String message) {
    hasWarned = true;
    output.say(PREFIX + "warning: " + message);
  }

  @Override
  public void progress(String message) {
    output.progress(PREFIX + message);
  }

  @Override
  public void detail(String message) {
    output.detail(message);
  }

  @Override
  public Transfer transfer(Transfer.Direction direction, long bytes) {
    return output.transfer(direction, bytes);
  }
}
