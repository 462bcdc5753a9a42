package dev.ignoresync.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/**
 * Brings many files to the disk in one step, which is several times faster than a sync for each.
 */
public final class FileSystemSync {
  /**
   * The step also waits for what other programs have written, which is not worth it for fewer
   * files.
   */
  public static final int WORTH_IT = 256;

  /** On FUSE and network file systems it may do nothing. */
  private static final Set<String> TYPES = Set.of("btrfs", "ext4", "f2fs", "xfs");

  private FileSystemSync() {}

  /**
   * Whether the system can sync all of this folder's file system, and says if that fails, as Linux
   * does from 5.8 on.
   */
  public static boolean isPossibleIn(Path folder) {
    try {
      return System.getProperty("os.name").equals("Linux")
          && System.getProperty("os.version").matches("(5\\.([89]|\\d\\d)|[6-9]|\\d\\d)\\..*")
          && TYPES.contains(Files.getFileStore(folder).type());
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Returns false if that is not certainly done; the caller then syncs each file, and so meets any
   * error itself.
   */
  public static boolean of(Path folder) {
    try {
      // Java has no syncfs. This sync is GNU's or BusyBox's, and never one from a project's PATH.
      ProcessBuilder sync =
          new ProcessBuilder("/bin/sync", "-f", folder.toAbsolutePath().toString())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD);
      sync.environment().clear();
      return sync.start().waitFor() == 0;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }
}
