package dev.ignoresync.ui;

import dev.ignoresync.model.RepoPath;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Report;
import java.util.List;
import java.util.Optional;

/** A report as the page gets it: what was done to each file, or would be. */
record Outcome(long revision, List<Line> files, Optional<String> backup) {
  /** {@code held} is whether the file was held beforehand. */
  record Line(RepoPath path, Change.Action action, Optional<String> reason, boolean held) {}

  static Outcome of(Report report) {
    return new Outcome(
        report.revision(),
        report.changes().stream()
            .map(
                change ->
                    new Line(change.path(), change.action(), change.reason(), change.file().held()))
            .toList(),
        report.backup());
  }
}
