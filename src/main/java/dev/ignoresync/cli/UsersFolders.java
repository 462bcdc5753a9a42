package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.worktree.WorkTree;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the folders that a user names, by a flag or a variable. */
record UsersFolders(Invocation invocation) {
  /** Where the State is. */
  Path settings() {
    return invocation
        .variable("IGNORESYNC_HOME")
        .map(this::named)
        .orElseGet(
            () ->
                invocation
                    .variable("XDG_CONFIG_HOME")
                    .map(Path::of)
                    .filter(Path::isAbsolute)
                    .orElseGet(() -> home().resolve(".config"))
                    .resolve("ignoresync"));
  }

  /** The value of {@code --folder}, for a command that runs in {@code here}. */
  Path store(String given, Optional<WorkTree> here) {
    Path folder = named(given);
    // A home folder under Git is common, and is not cleaned the way a project is.
    if (here.filter(tree -> tree.locate(folder).isPresent() && tree.locate(home()).isEmpty())
        .isPresent()) {
      throw Failure.usage(
          folder
              + " is inside this repository, where git clean could delete it with the files that it"
              + " is to keep",
          "Choose a folder outside the work tree.");
    }
    return folder;
  }

  private Path home() {
    return Path.of(invocation.variable("HOME").orElseGet(() -> System.getProperty("user.home")));
  }

  /** A shell leaves the ~ in {@code --folder=~/x}. */
  private Path named(String given) {
    if (given.isBlank()) {
      throw Failure.usage(
          "the folder's name is empty", "Give a path, as in: --folder /mnt/team/ignoresync");
    }
    return invocation
        .directory()
        .resolve(given.equals("~") || given.startsWith("~/") ? home() + given.substring(1) : given)
        .normalize();
  }
}
