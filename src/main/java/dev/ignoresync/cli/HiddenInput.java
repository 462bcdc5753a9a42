package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Pause;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;

/**
 * Keeps the terminal on stdin from showing what is typed, until it is closed or the process ends.
 * Java's own console cannot do that once stdout is redirected.
 */
final class HiddenInput implements AutoCloseable {
  private static final Duration PASTE_GAP = Duration.ofMillis(100);

  private final Thread restore = new Thread(() -> stty("echo"));

  HiddenInput() {
    Runtime.getRuntime().addShutdownHook(restore);
    if (!stty("-echo")) {
      throw Failure.other(
          "cannot hide what is typed on this terminal",
          "Pass the Credential on stdin instead, as in: git ignoresync activate < FILE");
    }
  }

  /** Whether another line has come, as it does at once when several are pasted. */
  boolean hasMore(InputStream in) {
    Pause.of(PASTE_GAP);
    try {
      return in.available() > 0;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    stty("echo");
    Runtime.getRuntime().removeShutdownHook(restore);
  }

  private static boolean stty(String setting) {
    try {
      return new ProcessBuilder("stty", setting)
              .redirectInput(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor()
          == 0;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }
}
