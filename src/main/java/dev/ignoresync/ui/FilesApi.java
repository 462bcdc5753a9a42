package dev.ignoresync.ui;

import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.model.Words;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Diff;
import dev.ignoresync.sync.Hold;
import dev.ignoresync.sync.Scope;
import dev.ignoresync.sync.Status;
import java.util.List;
import java.util.Optional;

/** The Files view: {@code status} and {@code hold}. */
final class FilesApi {
  /** What may be shown of one side of a file: no digest. */
  record Shape(long size, String mode) {
    static Optional<Shape> local(FilePlan file) {
      return Diff.localVersion(file).map(Shape::of);
    }

    static Optional<Shape> stored(FilePlan file) {
      return Diff.storedVersion(file).map(Shape::of);
    }

    private static Shape of(FileVersion version) {
      return new Shape(version.content().size(), Words.mode(version.mode()));
    }
  }

  /** {@code merges} is for a conflict that a pull would merge. */
  record Line(
      RepoPath path,
      FileState state,
      boolean held,
      boolean merges,
      Optional<String> reason,
      Optional<Shape> local,
      Optional<Shape> stored) {}

  record Overview(
      String repository,
      long revision,
      boolean hasPatterns,
      Optional<Reply.Problem> offline,
      List<Line> files) {}

  private FilesApi() {}

  static Overview list(Call call) {
    Status status = Status.of(call.replica());
    return new Overview(
        call.replica().identity().text(),
        status.revision().number(),
        !status.revision().patterns().isEmpty(),
        status.offline().map(Reply.Problem::of),
        status.files().stream().map(file -> lineOf(status, file)).toList());
  }

  /** Returns the files that it held or released. */
  static List<RepoPath> hold(Call call) {
    Scope scope = call.arguments().scope();
    return call.arguments().flag("release")
        ? Hold.release(call.replica(), scope)
        : Hold.add(call.replica(), scope);
  }

  private static Line lineOf(Status status, FilePlan file) {
    Optional<Change> conflict = Optional.ofNullable(status.conflicts().get(file.path()));
    return new Line(
        file.path(),
        file.state(),
        file.held(),
        conflict.filter(change -> change.action() == Change.Action.MERGE).isPresent(),
        conflict.flatMap(Change::reason).or(() -> file.skipReason().map(SkipReason::text)),
        Shape.local(file),
        Shape.stored(file));
  }
}
