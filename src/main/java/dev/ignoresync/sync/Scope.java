package dev.ignoresync.sync;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Spelling;
import dev.ignoresync.worktree.WorkTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The files that a command was pointed at: those at or below its PATH arguments, or all. */
public final class Scope {
  public static final Scope ALL = new Scope(List.of());

  /** From the work tree's root, which is the empty path. */
  private final List<String> paths;

  private final Set<String> named;
  private final Set<RepoPath> excepted;

  private Scope(List<String> paths) {
    this(paths, Set.of());
  }

  private Scope(List<String> paths, Set<RepoPath> excepted) {
    this.excepted = excepted;
    this.paths = paths;
    this.named = Set.copyOf(paths);
  }

  /** Reads PATH arguments from {@code directory}. */
  public static Scope of(WorkTree tree, Path directory, List<String> arguments) {
    return new Scope(
        arguments.stream().map(argument -> fromRoot(tree.root(), directory, argument)).toList());
  }

  /** Just these paths, or all if there are none. */
  public static Scope of(List<RepoPath> paths) {
    return new Scope(paths.stream().map(RepoPath::text).toList());
  }

  static Scope allBut(Set<RepoPath> paths) {
    return new Scope(List.of(), paths);
  }

  /** From the work tree's root. */
  public List<String> paths() {
    return paths;
  }

  /** Whether the file itself was given, and not only a folder above it. */
  boolean names(RepoPath path) {
    return named.contains(path.text());
  }

  boolean contains(RepoPath path) {
    if (excepted.contains(path)) {
      return false;
    }
    return named.isEmpty()
        || named.contains("")
        || names(path)
        || path.folders().stream().anyMatch(named::contains);
  }

  /** A PATH that names nothing is a mistake, and going on would look like success. */
  void requireEachIn(Collection<RepoPath> known, String what) {
    Set<String> unmatched = new HashSet<>(named);
    for (RepoPath path : named.isEmpty() ? List.<RepoPath>of() : known) {
      unmatched.remove(path.text());
      path.folders().forEach(unmatched::remove);
    }
    for (String given : paths) {
      if (!given.isEmpty() && unmatched.contains(given)) {
        throw noSuch(given, known, what);
      }
    }
  }

  void requireEachIn(Collection<RepoPath> selected, Revision stored) {
    requireEachIn(
        Stream.concat(selected.stream(), stored.manifest().files().keySet().stream()).toList(),
        "selected or stored file");
  }

  static Failure noSuch(String given, Collection<RepoPath> known, String what) {
    return Failure.usage(
        (given.isEmpty() ? "." : given) + " matches no " + what,
        Spelling.nearest(given, known.stream().map(RepoPath::text).toList())
                .map(nearest -> "Did you mean " + nearest + "? ")
                .orElse("")
            + "A file is synced if Git ignores it, does not track it, and a pattern matches it."
            + " See: git ignoresync status");
  }

  private static String fromRoot(Path root, Path directory, String argument) {
    if (argument.isEmpty()) {
      throw Failure.usage("a PATH is empty", "Write . for the current folder.");
    }
    Path path = directory.resolve(argument).normalize();
    // An absolute path may reach the work tree through a link, as /tmp does on macOS.
    for (Path above = path; above != null; above = above.getParent()) {
      if (above.equals(root) || (!path.startsWith(root) && isSame(above, root))) {
        return above.relativize(path).toString().replace(File.separatorChar, '/');
      }
    }
    throw Failure.usage(
        argument + " is outside the work tree at " + root,
        "Give a path inside it, from the current folder.");
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
