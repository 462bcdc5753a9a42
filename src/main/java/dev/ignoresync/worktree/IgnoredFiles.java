package dev.ignoresync.worktree;

import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The ignored files of a work tree, whatever its patterns. None of them is opened. */
public final class IgnoredFiles {
  private final WorkTree tree;
  private final Set<String> names;

  public IgnoredFiles(WorkTree tree) {
    this.tree = tree;
    this.names = new Listing(tree, new Patterns(List.of("*")), Set.of()).ignored();
  }

  /** The sizes of the wanted ones that could be synced. */
  public SortedMap<RepoPath, Long> sizes(Predicate<String> wanted) {
    NavigableMap<RepoPath, Long> sizes = new TreeMap<>();
    for (RepoPath path :
        names.stream().filter(wanted).flatMap(name -> RepoPath.parse(name).stream()).toList()) {
      if (Probe.of(tree, path) instanceof Probe.Regular file) {
        sizes.put(path, file.size());
      }
    }
    new IgnoreRules(tree).ruleFilesAmong(sizes.keySet()).forEach(sizes::remove);
    return sizes;
  }
}
