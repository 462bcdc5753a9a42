package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Spy;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/**
 * Two machines in step, of which {@code b} has the hooks. Git runs them through the installed
 * program.
 */
abstract class Hooked extends TwoMachines {
  Spy java;
  private int branches;

  @BeforeEach
  void installHooks() {
    java = Spy.onJava(withProgram(b));
    b = java.shell();
    b.run("hooks", "install").ok();
  }

  /** The program is on PATH for Git, while the test's own commands stay in-process. */
  static Shell withProgram(Shell shell) {
    return Installation.on(shell).through();
  }

  Result checkout() {
    return checkout(b);
  }

  Result checkout(Shell clone) {
    return clone.exec("git", "checkout", "-q", "-b", "branch-" + branches++).ok();
  }

  Result gitPush(String... more) {
    return b.exec(
        Stream.concat(Stream.of("git", "push", "-q", "origin", "HEAD:main"), Stream.of(more))
            .toArray(String[]::new));
  }

  void assertSilentWithoutJava() {
    java.takeStarts();
    assertThat(checkout().err()).isEmpty();
    assertThat(java.takeStarts()).isEmpty();
  }

  static void assertBrief(Result result, String phrase) {
    assertThat(
            result
                .says(phrase)
                .err()
                .lines()
                .filter(line -> !line.startsWith("error: failed to push")))
        .hasSizeLessThanOrEqualTo(2);
    assertThat(result.out()).isEmpty();
  }
}
