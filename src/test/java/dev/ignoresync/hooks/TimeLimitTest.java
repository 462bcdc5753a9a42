package dev.ignoresync.hooks;

import static dev.ignoresync.testing.Failures.assertFails;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Pause;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.worktree.Git;
import dev.ignoresync.worktree.GitConfig;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeLimitTest {
  @TempDir Path temp;

  @Test
  void jobsThatEachFitShareTheOneLimit() {
    Shell home = Shell.machine(temp.resolve("home"));
    home.git("config", "--global", "ignoresync.timeout", "1");
    TimeLimit limit =
        new TimeLimit(new GitConfig(new Git(home.directory(), home.variables())), "push");

    assertFails(
        Failure.Kind.UNREACHABLE,
        "longer than a hook may",
        () -> {
          for (int job = 0; job < 10; job++) {
            limit.run(
                () -> {
                  Pause.of(Duration.ofMillis(400));
                  return true;
                });
          }
        });
  }
}
