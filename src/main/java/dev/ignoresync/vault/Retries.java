package dev.ignoresync.vault;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Pause;

/** Counts the times that an operation has had to start over. */
public final class Retries {
  /** Each lost race means that another machine got through, so this many may push at once. */
  private static final int RACES = 64;

  private static final int MISHAPS = 3;

  private final Observer observer;
  private int races;
  private int mishaps;

  public Retries(Observer observer) {
    this.observer = observer;
  }

  /** Another machine moved the head first. Waits a little, or gives up. */
  public void lostRace() {
    if (++races > RACES) {
      throw Failure.other(
          "other machines keep changing the store first", "Run the command again in a moment.");
    }
    observer.detail("the head has moved; planning again");
    Pause.beforeRetry(races);
  }

  /** Something changed under the operation. Throws {@code cause} if that keeps happening. */
  public void mishap(Failure cause) {
    if (++mishaps >= MISHAPS) {
      throw cause;
    }
    observer.detail(cause.getMessage() + "; planning again");
  }
}
