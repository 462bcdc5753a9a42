package dev.ignoresync.vault;

import dev.ignoresync.model.Failure;

/** The Environment has a MasterKey that this machine needs and lacks. */
final class MissingKey extends Failure {
  private static final long serialVersionUID = 1L;

  MissingKey(String message, String nextStep) {
    super(Kind.ACCESS, message, nextStep);
  }
}
