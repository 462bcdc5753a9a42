package dev.ignoresync.sync;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.worktree.LocalRecord;
import dev.ignoresync.worktree.WorkTree;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The files that {@code clean} deleted, which no hook brings back until a command has. */
final class Cleaned {
  private final LocalRecord record;
  private final WorkTree tree;

  Cleaned(LocalRecord record, WorkTree tree) {
    this.record = record;
    this.tree = tree;
  }

  /** A mark counts only while its file is neither here nor synced again. */
  Set<RepoPath> paths(Base base) {
    return marks().stream()
        .filter(
            path ->
                !base.files().containsKey(path)
                    && !Files.exists(tree.resolve(path), NOFOLLOW_LINKS))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Needs the work tree's lock. */
  void add(Base base, Collection<RepoPath> deleted) {
    Set<RepoPath> paths = paths(base);
    if (paths.addAll(deleted)) {
      Encoder out = new Encoder();
      record.save(out.list(paths, path -> out.text(path.text())));
    }
  }

  private List<RepoPath> marks() {
    return record
        .require(
            in -> in.list(() -> RepoPath.read(in)),
            "Delete that file. The hooks will then bring back what clean removed.")
        .orElse(List.of());
  }
}
