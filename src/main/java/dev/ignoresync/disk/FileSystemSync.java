package dev.ignoresync.disk;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes out a whole file system in one step, after which a sync of each of many files has little
 * left to do.
 */
public final class FileSystemSync {
  /**
   * The step also waits for what other programs have written, which is not worth it for fewer
   * files.
   */
  private static final int FEWEST_FILES = 256;

  private FileSystemSync() {}

  public static boolean helpsWith(int files) {
    return files >= FEWEST_FILES && System.getProperty("os.name").equals("Linux");
  }

  /** It promises nothing, since it can miss a write error. Each file still needs its own sync. */
  public static boolean tryOn(Path folder) {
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
