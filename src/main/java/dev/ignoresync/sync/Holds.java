package dev.ignoresync.sync;

import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.worktree.LocalRecord;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The files whose edits stay on this machine. They are a record of their own, so that losing the
 * base, as in a rollback, never releases one, and neither does a change of identity.
 */
final class Holds {
  private final LocalRecord record;

  Holds(LocalRecord record) {
    this.record = record;
  }

  Set<RepoPath> paths() {
    return new TreeSet<>(
        record
            .require(
                in -> in.list(() -> RepoPath.read(in)),
                "Delete that file, then hold again whatever is private before you push.")
            .orElse(List.of()));
  }

  /** Needs the work tree's lock. */
  void change(Collection<RepoPath> hold, Collection<RepoPath> release) {
    Set<RepoPath> before = paths();
    Set<RepoPath> after = new TreeSet<>(before);
    release.forEach(after::remove);
    after.addAll(hold);
    if (!after.equals(before)) {
      Encoder out = new Encoder();
      record.save(out.list(after, path -> out.text(path.text())));
    }
  }
}
