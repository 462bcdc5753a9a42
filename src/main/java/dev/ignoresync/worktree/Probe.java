package dev.ignoresync.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.Folders;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What is at a path, found without following a link in any of its parts. */
sealed interface Probe {
  /** A regular file. */
  record Regular(long size) implements Probe {}

  /** Nothing, or only empty folders, such as Docker leaves where it was to mount a missing file. */
  record Nothing() implements Probe {}

  /** Something that must be neither read nor replaced. */
  record Obstacle(SkipReason reason) implements Probe {}

  static Probe of(WorkTree tree, RepoPath path) {
    return of(tree, path, new HashMap<>());
  }

  /**
   * For one scan, which need look at each folder only once. {@code folders} says of each that was
   * seen whether it exists.
   */
  static Probe of(WorkTree tree, RepoPath path, Map<String, Boolean> folders) {
    if (File.separatorChar == '\\' && !path.isValidOnWindows()) {
      return new Obstacle(SkipReason.BAD_NAME);
    }
    try {
      for (String folder : path.folders()) {
        Boolean exists = folders.get(folder);
        if (exists == null) {
          try {
            BasicFileAttributes above = attributes(tree.root().resolve(folder));
            // A Windows junction is both a directory and "other".
            if (above.isSymbolicLink() || (above.isDirectory() && above.isOther())) {
              return new Obstacle(SkipReason.BEHIND_LINK);
            } else if (!above.isDirectory()) {
              return new Obstacle(SkipReason.BLOCKED);
            }
            exists = true;
          } catch (NoSuchFileException e) {
            exists = false;
          }
          folders.put(folder, exists);
        }
        if (!exists) {
          return nothing(tree, path);
        }
      }
      BasicFileAttributes file = attributes(tree.resolve(path));
      if (file.isRegularFile()) {
        return new Regular(file.size());
      } else if (file.isDirectory() && Folders.isHollow(tree.resolve(path))) {
        return new Nothing();
      }
      return new Obstacle(
          file.isSymbolicLink()
              ? SkipReason.LINK
              : file.isDirectory() ? SkipReason.BLOCKED : SkipReason.SPECIAL);
    } catch (NoSuchFileException e) {
      return nothing(tree, path);
    } catch (IOException e) {
      return new Obstacle(isTooLong(tree, path) ? SkipReason.BAD_NAME : SkipReason.UNREADABLE);
    }
  }

  private static Probe nothing(WorkTree tree, RepoPath path) {
    return isTooLong(tree, path) ? new Obstacle(SkipReason.BAD_NAME) : new Nothing();
  }

  /** The limits that Linux's file systems share: 255 bytes a name and 4,095 a whole path. */
  private static boolean isTooLong(WorkTree tree, RepoPath path) {
    if (3 * path.text().length() <= 255
        && 3 * tree.root().toString().length() < Limits.PATH_BYTES - 256) {
      return false;
    }
    return tree.resolve(path).toString().getBytes(UTF_8).length >= Limits.PATH_BYTES
        || Arrays.stream(path.text().split("/", -1))
            .anyMatch(name -> name.getBytes(UTF_8).length > 255);
  }

  private static BasicFileAttributes attributes(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
  }
}
