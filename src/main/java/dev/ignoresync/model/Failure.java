package dev.ignoresync.model;

/**
 * An expected way for a command to fail: what happened, and what to do next. Neither text may hold
 * a secret or a file's content.
 */
public class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What sort of trouble it is. Each kind has its own exit code. */
  public enum Kind {
    OTHER,
    USAGE,
    DECISION,
    ACCESS,
    INTEGRITY,
    UNREACHABLE
  }

  private final Kind kind;
  private final String nextStep;

  public Failure(Kind kind, String message, String nextStep) {
    super(message);
    this.kind = kind;
    this.nextStep = nextStep;
  }

  public static Failure other(String message, String nextStep) {
    return new Failure(Kind.OTHER, message, nextStep);
  }

  public static Failure usage(String message, String nextStep) {
    return new Failure(Kind.USAGE, message, nextStep);
  }

  public static Failure decision(String message, String nextStep) {
    return new Failure(Kind.DECISION, message, nextStep);
  }

  public static Failure access(String message, String nextStep) {
    return new Failure(Kind.ACCESS, message, nextStep);
  }

  public static Failure integrity(String message, String nextStep) {
    return new Failure(Kind.INTEGRITY, message, nextStep);
  }

  public static Failure unreachable(String message, String nextStep) {
    return new Failure(Kind.UNREACHABLE, message, nextStep);
  }

  /** Stored bytes are not what was written. */
  public static Failure damaged(String what, String how) {
    return integrity(
        what + " failed verification: " + how,
        "Put back a good copy of it, from the bucket's earlier versions or from a backup.");
  }

  /** Keeps the cause for {@code --verbose}. Never pass one whose text may quote a secret. */
  public Failure causedBy(Throwable cause) {
    initCause(cause);
    return this;
  }

  public Kind kind() {
    return kind;
  }

  public String nextStep() {
    return nextStep;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
