package dev.ignoresync.worktree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.Modes;
import dev.ignoresync.model.RepoPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A folder that the work tree lacks, put together whole under its files' own names. One rename then
 * places them all, and fails if the folder has been given a file meanwhile.
 */
record StagedFolder(RepoPath path, List<RepoPath> files, Path temp) {
  private static final int FEWEST_FILES = 32;

  /** The folders that are worth it among those of these new files, the outermost first. */
  static List<StagedFolder> plan(WorkTree tree, Staging staging, List<RepoPath> newFiles)
      throws IOException {
    Map<String, List<RepoPath>> byFolder = new TreeMap<>();
    newFiles.forEach(
        file ->
            byFolder
                .computeIfAbsent(RepoPath.parentOf(file.text()), folder -> new ArrayList<>())
                .add(file));
    List<StagedFolder> folders = new ArrayList<>();
    for (Map.Entry<String, List<RepoPath>> folder : byFolder.entrySet()) {
      List<RepoPath> files = folder.getValue();
      if (files.size() >= FEWEST_FILES
          && Modes.SUPPORTED
          && Files.notExists(tree.root().resolve(folder.getKey()), NOFOLLOW_LINKS)
          && cannotClash(files)) {
        folders.add(new StagedFolder(new RepoPath(folder.getKey()), files, staging.newFolder()));
      }
    }
    return folders;
  }

  Path tempOf(RepoPath file) {
    return temp.resolve(nameOf(file));
  }

  /**
   * Whether it has the mode and group that a folder got from its parent's access list or setgid
   * bit.
   */
  boolean isAsOpenAs(Path folder) throws IOException {
    return Files.readAttributes(temp, "unix:mode,gid")
        .equals(Files.readAttributes(folder, "unix:mode,gid", NOFOLLOW_LINKS));
  }

  /** Two files under one name would be staged over each other. */
  private static boolean cannotClash(List<RepoPath> files) {
    Set<String> seen = new HashSet<>();
    return files.stream()
        .map(StagedFolder::nameOf)
        .allMatch(name -> isPortable(name) && seen.add(name.toLowerCase(Locale.ROOT)));
  }

  /** Whether every file system takes the name, and none reads it as another but for its case. */
  private static boolean isPortable(String name) {
    for (int at = 0; at < name.length(); at++) {
      char next = name.charAt(at);
      if (next > 'z'
          || !(Character.isLetterOrDigit(next)
              || (at + 1 < name.length() && "._-+ ".indexOf(next) >= 0))) {
        return false;
      }
    }
    return name.length() <= 100;
  }

  private static String nameOf(RepoPath file) {
    return file.text().substring(file.text().lastIndexOf('/') + 1);
  }
}
