package dev.ignoresync.ui;

import dev.ignoresync.model.Failure;

/** A request that is turned away before any operation sees it. */
final class Refusal extends Failure {
  private static final long serialVersionUID = 1L;

  private final int status;

  Refusal(int status, String message) {
    this(
        status,
        message,
        "Open the whole address that git ignoresync ui printed when it last started.");
  }

  Refusal(int status, String message, String nextStep) {
    super(Kind.USAGE, message, nextStep);
    this.status = status;
  }

  int status() {
    return status;
  }
}
