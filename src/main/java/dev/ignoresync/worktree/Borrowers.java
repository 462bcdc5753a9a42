package dev.ignoresync.worktree;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.model.RandomId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * The runs that are using a work tree's lent files. Each holds a lock of its own, which the system
 * frees however the run ends. The caller holds the work tree's lock.
 */
public final class Borrowers {
  private final Path folder;

  public Borrowers(WorkTree tree) {
    this.folder = tree.recordFolder().resolve("runs");
  }

  /** Counts this process in, until the lock is closed. */
  public LockFile join() {
    try {
      Audience.OWNER.createFolders(folder);
      return LockFile.acquire(
              folder.resolve(RandomId.next().toString()), Audience.OWNER, Duration.ZERO)
          .orElseThrow();
    } catch (IOException e) {
      throw DiskErrors.failure("write in", folder, e);
    }
  }

  /** Whether any run is still alive. Forgets those that are not. */
  public boolean any() {
    try {
      boolean alive = false;
      for (Path file : Folders.list(folder)) {
        Optional<LockFile> lock = LockFile.acquire(file, Audience.OWNER, Duration.ZERO);
        if (lock.isPresent()) {
          lock.get().close();
          Files.delete(file);
        }
        alive |= lock.isEmpty();
      }
      return alive;
    } catch (IOException e) {
      throw DiskErrors.failure("read", folder, e);
    }
  }
}
