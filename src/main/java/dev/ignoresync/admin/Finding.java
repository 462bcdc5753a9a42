package dev.ignoresync.admin;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.model.Failure;
import java.util.Optional;
import java.util.function.Supplier;

/** One line of {@code check}. A finding that is not OK has a fix. */
public record Finding(String name, String detail, Optional<String> fix) {
  /** Findings go to stdout, and may quote a flag that was given a Credential by mistake. */
  public Finding {
    detail = Credential.redact(detail);
    fix = fix.map(Credential::redact);
  }

  public boolean ok() {
    return fix.isEmpty();
  }

  /** Runs a test that returns what it found, or fails with the cause. */
  public static Finding of(String name, Supplier<String> test) {
    try {
      return new Finding(name, test.get(), Optional.empty());
    } catch (Failure e) {
      return failed(name, e);
    }
  }

  public static Finding failed(String name, Failure failure) {
    return new Finding(name, failure.getMessage(), Optional.of(failure.nextStep()));
  }
}
