package dev.ignoresync.sync;

/** Which MasterKey a work tree's repository is under. */
public final class RepositoryKey {
  private RepositoryKey() {}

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
      replica.saveIfFree(replica.base());
    }
  }
}
