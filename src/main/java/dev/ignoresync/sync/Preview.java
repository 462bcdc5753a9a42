package dev.ignoresync.sync;

import dev.ignoresync.model.Revision;

/** Looks at the store without writing anything, here or there. */
public final class Preview {
  private Preview() {}

  /** The newest revision, or {@link Revision#NONE}. */
  public static Revision of(Replica replica) {
    return replica.refresh().map(snapshot -> snapshot.head().newest()).orElse(Revision.NONE);
  }
}
