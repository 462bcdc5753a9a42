package dev.ignoresync.sync;

import dev.ignoresync.model.RepoPath;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Folders that a package manager fills. Their files are seldom meant to be synced. */
final class DependencyFolders {
  private static final Set<String> NAMES =
      Set.of(
          "node_modules",
          "bower_components",
          "vendor",
          ".venv",
          "venv",
          "site-packages",
          "Pods",
          ".gradle",
          ".terraform");

  private DependencyFolders() {}

  /** The name of the outermost one above a path. */
  static Optional<String> above(String path) {
    return Arrays.stream(RepoPath.parentOf(path).split("/", -1))
        .filter(NAMES::contains)
        .findFirst();
  }

  /** How many of the paths are inside each, by its name. */
  static SortedMap<String, Long> count(Stream<RepoPath> paths) {
    return paths
        .flatMap(path -> above(path.text()).stream())
        .collect(Collectors.groupingBy(folder -> folder, TreeMap::new, Collectors.counting()));
  }
}
