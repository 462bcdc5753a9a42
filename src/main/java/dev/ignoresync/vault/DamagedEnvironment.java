package dev.ignoresync.vault;

import dev.ignoresync.model.Failure;

/** No push repairs the {@code environment} object: no machine has a copy of what it holds. */
final class DamagedEnvironment extends Failure {
  private static final long serialVersionUID = 1L;

  DamagedEnvironment(Failure cause) {
    super(
        Kind.INTEGRITY,
        cause.getMessage(),
        "Put back a good copy, from environment.previous, the bucket's earlier versions or a"
            + " backup. If there is none, bootstrap a new Environment, and push from each work"
            + " tree.");
  }
}
