package dev.ignoresync.worktree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.model.PatternMatcher;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Git says of the paths that matter to one scan. Others are dropped as they stream by. */
final class Listing {
  /** Git goes on past a folder that it cannot open, and only this warning tells. */
  private static final Pattern CLOSED_FOLDER =
      Pattern.compile("warning: could not open directory '(.*)/': .*");

  private final WorkTree tree;
  private final PatternMatcher matcher;
  private final Set<String> foldedStored = new HashSet<>();

  private final Set<String> ignored = new HashSet<>();
  private final Set<String> unignored = new HashSet<>();
  private final Set<String> closed = new TreeSet<>();
  private final Set<String> nested = new HashSet<>();
  private final Set<String> foldedTracked = new HashSet<>();
  private final Set<String> trackedFolders = new HashSet<>();

  Listing(WorkTree tree, Patterns patterns, Set<RepoPath> stored) {
    this.tree = tree;
    this.matcher = new PatternMatcher(patterns);
    for (RepoPath path : stored) {
      foldedStored.add(tree.fold(path.text()));
      path.folders().forEach(folder -> foldedStored.add(tree.fold(folder)));
    }
    // Of these, what the next listing calls neither tracked nor unignored is ignored.
    Candidates.list(tree, patterns, matcher, path -> addUntracked(path, ignored)).stream()
        .map(CLOSED_FOLDER::matcher)
        .filter(Matcher::matches)
        .map(warning -> warning.group(1))
        .filter(matcher::mayMatchIn)
        .forEach(closed::add);
    tree.git()
        .fields(
            List.of("ls-files", "-z", "-t", "--cached", "--others", "--exclude-standard"),
            new byte[0],
            tagged -> {
              ignored.remove(tagged.substring(2));
              if (tagged.startsWith("?")) {
                addUntracked(tagged.substring(2), unignored);
              } else {
                addTracked(tagged.substring(2));
              }
            });
  }

  /** Files and links that are ignored, untracked and matched by the patterns. */
  Set<String> ignored() {
    return ignored;
  }

  /** Untracked files that the patterns match but Git does not ignore. */
  Set<String> unignored() {
    return unignored;
  }

  /** Folders that cannot be opened, and that the patterns do not exclude. */
  Set<String> closed() {
    return closed;
  }

  /** Nested repositories that the patterns match. */
  Set<String> nested() {
    return nested;
  }

  /**
   * Whether Git tracks a file or submodule at a path that is matched, stored or above a stored one.
   */
  boolean isTracked(String path) {
    return foldedTracked.contains(tree.fold(path));
  }

  boolean isTrackedFolder(String path) {
    return trackedFolders.contains(path);
  }

  /**
   * Matched names that Git did not list: it passes over pipes, sockets and devices in silence. They
   * are looked for beside the tracked and the selected files, which spares a second walk.
   */
  Set<String> specialFiles() {
    Set<String> folders = new HashSet<>(trackedFolders);
    folders.add("");
    ignored.forEach(path -> folders.add(RepoPath.parentOf(path)));
    folders.removeIf(folder -> !matcher.mayMatchIn(folder));
    Set<String> found = new HashSet<>();
    for (String folder : folders) {
      String[] names = new File(tree.root().toFile(), folder).list();
      for (String name : names == null ? new String[0] : names) {
        String path = folder.isEmpty() ? name : folder + "/" + name;
        if (!ignored.contains(path)
            && matcher.matches(path)
            && !isTracked(path)
            && isSpecial(path)) {
          found.add(path);
        }
      }
    }
    return found;
  }

  private boolean isSpecial(String path) {
    try {
      return Files.readAttributes(
              tree.root().resolve(path), BasicFileAttributes.class, NOFOLLOW_LINKS)
          .isOther();
    } catch (IOException e) {
      return false;
    }
  }

  private void addUntracked(String path, Set<String> files) {
    if (path.endsWith("/")) {
      String folder = path.substring(0, path.length() - 1);
      if (matcher.matchesFolder(folder)) {
        nested.add(folder);
      }
    } else if (matcher.matches(path) && !tree.isOffLimits(path)) {
      files.add(path);
    }
  }

  private void addTracked(String path) {
    String folded = tree.fold(path);
    if (foldedStored.contains(folded) || matcher.matches(path)) {
      foldedTracked.add(folded);
    }
    if (!trackedFolders.contains(RepoPath.parentOf(path))) {
      trackedFolders.addAll(RepoPath.foldersOf(path));
    }
  }
}
