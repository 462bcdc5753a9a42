package dev.ignoresync.process;

import dev.ignoresync.model.Failure;

/** A command could not be started. {@link #status} is what a shell would exit with. */
public final class CannotStart extends Failure {
  private static final long serialVersionUID = 1L;

  private final int status;

  private CannotStart(int status, String message, String nextStep) {
    super(Kind.OTHER, message, nextStep);
    this.status = status;
  }

  static CannotStart notFound(String command) {
    return new CannotStart(
        127,
        command + ": command not found",
        "Check its name and your PATH. For a shell's syntax, use: run -- sh -c '...'");
  }

  static CannotStart notExecutable(String command, String reason) {
    return new CannotStart(
        126,
        "cannot execute " + command + ": " + reason,
        "Check that it is a program, and that you may run it (chmod +x).");
  }

  public int status() {
    return status;
  }
}
