package dev.ignoresync.sync;

import dev.ignoresync.model.Failure;
import java.util.function.Consumer;

/**
 * Holds a change to the plan that a person saw. Plans are compared whole, with the digests of every
 * version, so an edit that leaves the list of paths as it was is noticed too.
 */
public final class Review {
  private Review() {}

  /** Refuses any plan but {@code seen}. A new revision that changes nothing in it does no harm. */
  public static Consumer<Report> of(Report seen) {
    return now -> requireSame(seen.changes(), now.changes());
  }

  public static <T> void requireSame(T seen, T now) {
    if (!seen.equals(now)) {
      throw stale();
    }
  }

  public static Failure stale() {
    return Failure.decision(
        "something has changed since this was shown, so nothing was done",
        "Look at it again, then decide.");
  }
}
