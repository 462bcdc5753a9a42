package dev.ignoresync.hooks;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Transfer;
import dev.ignoresync.model.Words;
import dev.ignoresync.worktree.GitConfig;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** An observer that refuses a transfer too large for a hook, and a limit on the hook's time. */
public record Limited(Observer observer) implements Observer {
  private static final long MAX_BYTES = 64L << 20;
  private static final int USUAL_SECONDS = 20;

  @Override
  public void warning(String message) {
    observer.warning(message);
  }

  /** A hook says only what it has changed, or why it has not. */
  @Override
  public void progress(String message) {
    observer.detail(message);
  }

  @Override
  public void detail(String message) {
    observer.detail(message);
  }

  @Override
  public Transfer transfer(Transfer.Direction direction, long bytes) {
    if (bytes > MAX_BYTES) {
      throw Failure.decision(
          Words.size(bytes) + " is more than the 64 MiB that a hook moves",
          "Run: git ignoresync " + (direction == Transfer.Direction.UP ? "push" : "pull"));
    }
    return observer.transfer(direction, bytes);
  }

  /** The limit that Git's settings give. */
  static Duration time(GitConfig config) {
    String seconds = config.get("ignoresync.timeout").orElse(Integer.toString(USUAL_SECONDS));
    if (!seconds.matches("[1-9]\\d{0,5}")) {
      throw Failure.usage(
          "ignoresync.timeout is not a number of seconds",
          "Set it again, as in: git config ignoresync.timeout 60");
    }
    return Duration.ofSeconds(Integer.parseInt(seconds));
  }

  /**
   * A job that is late is left to end with the process, which every operation is built to survive.
   */
  static <T> T inTime(long deadline, String command, Supplier<T> job) {
    FutureTask<T> task = new FutureTask<>(job::get);
    Thread thread = new Thread(task, "hook");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException | InterruptedException e) {
      throw Failure.unreachable(
          "it takes longer than a hook may, which ignoresync.timeout sets",
          "Run: git ignoresync " + command);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }
}
