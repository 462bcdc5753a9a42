package dev.ignoresync.worktree;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.RepoPath;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds paths that cannot both exist in one work tree. */
final class Collisions {
  private Collisions() {}

  /** Of the missing paths in {@code locals} and those {@code present}, the ones to leave alone. */
  static Set<RepoPath> find(
      WorkTree tree,
      Map<RepoPath, Entry> entries,
      Map<RepoPath, Local> locals,
      Set<RepoPath> present) {
    List<RepoPath> stored =
        entries.entrySet().stream()
            .filter(entry -> entry.getValue() instanceof Entry.Stored)
            .map(Map.Entry::getKey)
            .toList();
    List<RepoPath> missing =
        stored.stream().filter(path -> locals.get(path) instanceof Local.Missing).toList();
    Set<RepoPath> colliding = filesAgainstFolders(tree, entries, missing);
    if (tree.foldsNames()) {
      Map<String, Long> spellings =
          Stream.concat(stored.stream(), present.stream())
              .distinct()
              .collect(
                  Collectors.groupingBy(path -> tree.fold(path.text()), Collectors.counting()));
      Stream.concat(missing.stream(), present.stream())
          .filter(path -> spellings.getOrDefault(tree.fold(path.text()), 0L) > 1)
          .forEach(colliding::add);
    }
    return colliding;
  }

  /** A file became a folder, or the reverse, and the store has both: the older one gives way. */
  private static Set<RepoPath> filesAgainstFolders(
      WorkTree tree, Map<RepoPath, Entry> stored, List<RepoPath> missing) {
    Map<String, RepoPath> byName = new HashMap<>();
    missing.forEach(path -> byName.put(tree.fold(path.text()), path));
    Set<RepoPath> older = new HashSet<>();
    for (RepoPath inner : missing) {
      for (String folder : inner.folders()) {
        RepoPath outer = byName.get(tree.fold(folder));
        if (outer != null) {
          older.add(
              requireNonNull(stored.get(outer)).revision()
                      > requireNonNull(stored.get(inner)).revision()
                  ? inner
                  : outer);
        }
      }
    }
    return older;
  }
}
