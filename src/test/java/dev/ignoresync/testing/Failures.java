package dev.ignoresync.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ignoresync.model.Failure;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Assertions on the program's own failures. */
public final class Failures {
  private Failures() {}

  public static void assertFails(Failure.Kind kind, String phrase, ThrowingCallable action) {
    assertThatThrownBy(action)
        .isInstanceOfSatisfying(
            Failure.class,
            failure -> {
              assertThat(failure.getMessage()).contains(phrase);
              assertThat(failure.kind()).isEqualTo(kind);
            });
  }
}
