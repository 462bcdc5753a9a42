package dev.ignoresync.sync;

import dev.ignoresync.keys.KeyId;
import java.util.Optional;

/** Which MasterKey a work tree's repository is under. */
public final class RepositoryKey {
  private RepositoryKey() {}

  /** Nothing if the store does not have the repository. */
  public static Optional<KeyId> of(Replica replica) {
    return replica.refresh().map(snapshot -> snapshot.head().keys().masterKey());
  }

  /** Says that this machine can read and write the repository, or fails with the reason. */
  public static String check(Replica replica) {
    return replica
        .refresh()
        .map(
            snapshot -> {
              replica.vault().requireWritable(snapshot.head());
              return replica.identity()
                  + " is under the active key "
                  + snapshot.head().keys().masterKey();
            })
        .orElse(replica.identity() + " has nothing stored");
  }

  /**
   * Holds the store's head against the one seen before, and remembers it. After a rewrap, that
   * makes an old head that is put back a rollback.
   */
  public static void observe(Replica replica) {
    if (replica.refresh().isPresent()) {
      replica.ledger().saveIfFree(replica.ledger().base());
    }
  }
}
