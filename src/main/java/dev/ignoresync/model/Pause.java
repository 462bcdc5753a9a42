package dev.ignoresync.model;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Waiting between tries. */
public final class Pause {
  private Pause() {}

  public static void of(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.other("interrupted", "Run the command again.").causedBy(e);
    }
  }

  /** A random time that grows with the tries so far, up to a second, so that rivals spread out. */
  public static void beforeRetry(int triesSoFar) {
    long ceiling = Math.min(1_000, 25L << Math.min(triesSoFar, 6));
    of(Duration.ofMillis(ThreadLocalRandom.current().nextLong(ceiling)));
  }
}
