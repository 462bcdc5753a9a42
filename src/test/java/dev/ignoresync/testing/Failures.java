package dev.ignoresync.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Assertions on the program's own failures. */
public final class Failures {
  /** For code that is expected to have nothing to warn of. */
  public static final Observer UNOBSERVED =
      new Observer() {
        @Override
        public void warning(String message) {
          throw new AssertionError(message);
        }

        @Override
        public void progress(String message) {}

        @Override
        public void detail(String message) {}
      };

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
