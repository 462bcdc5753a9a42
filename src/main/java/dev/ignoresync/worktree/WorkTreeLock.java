package dev.ignoresync.worktree;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Lets one command at a time change a work tree or its records. */
public final class WorkTreeLock {
  public static final Duration USUAL_PATIENCE = Duration.ofSeconds(60);

  private WorkTreeLock() {}

  /** Takes the lock, and says so if that means waiting. */
  public static LockFile take(WorkTree tree, Duration patience, Observer observer) {
    try {
      Optional<LockFile> lock = acquire(tree, Duration.ofSeconds(1));
      if (lock.isEmpty()) {
        observer.progress("Waiting for another ignoresync command in this work tree...");
        lock = acquire(tree, patience);
      }
      return lock.orElseThrow(
          () ->
              Failure.other(
                  "another ignoresync command is still running in this work tree",
                  "It may be waiting at a prompt. Let it finish, then run this one again."));
    } catch (IOException e) {
      throw DiskErrors.failure("write in", tree.recordFolder(), e);
    }
  }

  /** The lock, if it is free and the Git directory can be written. */
  public static Optional<LockFile> takeIfFree(WorkTree tree) {
    try {
      return acquire(tree, Duration.ZERO);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Removes plain text that a killed command had staged, unless a command is at work here. */
  public static void tidyUp(WorkTree tree) {
    if (Staging.existsIn(tree)) {
      takeIfFree(tree).ifPresent(LockFile::close);
    }
  }

  /** Whoever gets the lock also removes what an interrupted command left. */
  private static Optional<LockFile> acquire(WorkTree tree, Duration patience) throws IOException {
    Path folder = tree.recordFolder();
    Audience.OWNER.createFolders(folder);
    Optional<LockFile> lock = LockFile.acquire(folder.resolve("lock"), Audience.OWNER, patience);
    if (lock.isPresent()) {
      try {
        new Staging(tree).clear();
        Durable.deleteLeftovers(folder);
      } catch (IOException e) {
        lock.get().close();
        throw e;
      }
    }
    return lock;
  }
}
