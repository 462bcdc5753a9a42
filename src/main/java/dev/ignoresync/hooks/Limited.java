package dev.ignoresync.hooks;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Transfer;
import dev.ignoresync.model.Words;

/** An observer that refuses a transfer too large for a hook. */
record Limited(Observer observer) implements Observer {
  private static final long MAX_BYTES = 64L << 20;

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
}
