package dev.ignoresync.vault;

import dev.ignoresync.model.Failure;

/** The store lacks an object that a head refers to. A newer head may no longer need it. */
public final class MissingObject extends Failure {
  private static final long serialVersionUID = 1L;

  MissingObject(String what) {
    super(
        Kind.INTEGRITY,
        what + " is missing from the store",
        "If the folder is still being copied, wait. Otherwise put the object back, from the"
            + " bucket's earlier versions or from a backup.");
  }
}
