package dev.ignoresync.hooks;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Failure;
import dev.ignoresync.worktree.GitConfig;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** The time that all the jobs of one hook share. */
final class TimeLimit {
  private static final int USUAL_SECONDS = 20;

  private final GitConfig config;
  private final String command;
  private Duration spent = Duration.ZERO;

  /** {@code command} is the one that does the same without a limit. */
  TimeLimit(GitConfig config, String command) {
    this.config = config;
    this.command = command;
  }

  /**
   * A job that is late is left to end with the process, which every operation is built to survive.
   */
  <T> T run(Supplier<T> job) {
    Duration left = allowed().minus(spent);
    long start = System.nanoTime();
    FutureTask<T> task = new FutureTask<>(job::get);
    Thread thread = new Thread(task, "hook");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(left.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException | InterruptedException e) {
      throw Failure.unreachable(
          "it takes longer than a hook may, which ignoresync.timeout sets",
          "Run: git ignoresync " + command);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } finally {
      spent = spent.plusNanos(System.nanoTime() - start);
    }
  }

  private Duration allowed() {
    String seconds = config.get("ignoresync.timeout").orElse(Integer.toString(USUAL_SECONDS));
    if (!seconds.matches("[1-9]\\d{0,5}")) {
      throw Failure.usage(
          "ignoresync.timeout is not a number of seconds",
          "Set it again, as in: git config ignoresync.timeout 60");
    }
    return Duration.ofSeconds(Integer.parseInt(seconds));
  }
}
