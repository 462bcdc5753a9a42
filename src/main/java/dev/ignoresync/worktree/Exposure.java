package dev.ignoresync.worktree;

import dev.ignoresync.model.RepoPath;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** How some paths stand with Git on this branch. */
public final class Exposure {
  private final WorkTree tree;
  private final Set<RepoPath> ignored;

  public Exposure(WorkTree tree, Collection<RepoPath> paths) {
    this.tree = tree;
    // Git refuses to answer for a path behind a link.
    this.ignored =
        new IgnoreRules(tree)
            .ignoredAmong(paths.stream().filter(path -> !isBehindLink(path)).toList());
  }

  /** Whether the ignore rules cover it, even if Git tracks it. */
  public boolean isIgnored(RepoPath path) {
    return ignored.contains(path);
  }

  public boolean isBehindLink(RepoPath path) {
    return path.folders().stream()
        .anyMatch(folder -> Files.isSymbolicLink(tree.root().resolve(folder)));
  }

  /** Those of the paths that {@code git add -A} would take as new files. */
  public List<RepoPath> addableAmong(Collection<RepoPath> paths) {
    Set<RepoPath> open =
        paths.stream()
            .filter(path -> !isIgnored(path) && Probe.of(tree, path) instanceof Probe.Regular)
            .collect(Collectors.toCollection(TreeSet::new));
    open.removeAll(tree.trackedAmong(open));
    return List.copyOf(open);
  }
}
