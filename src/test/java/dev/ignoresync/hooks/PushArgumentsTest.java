package dev.ignoresync.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PushArgumentsTest {
  @TempDir Path temp;

  /** Real Git is the judge: a push is a dry run if it leaves the remote without the branch. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-n",
        "-fn",
        "--dry-run",
        "--dr",
        "-n --no-dry-run",
        "--no-dry-run -n",
        "-on",
        "-o -n",
        "-fo -n",
        "-no x",
        "--push-option -n",
        "--push-option=x -n",
        "--no-verify",
        "--porcelain -n",
        "--repo -n",
        "--prune -n"
      })
  void agreesWithGit(String flags) {
    Team team = new Team(temp, UnaryOperator.identity());
    team.first()
        .git("-C", team.remote().toString(), "config", "receive.advertisePushOptions", "true");
    String[] words = ("git push " + flags + " origin HEAD:refs/heads/x").split(" +", -1);
    // In a dry run Git still sends its push options, and dies of SIGPIPE if the remote has left.
    assertThat(team.first().exec(words).code()).isIn(0, 141);
    assertThat(PushArguments.isDryRun(List.of(words).subList(1, words.length)))
        .isEqualTo(team.first().git("ls-remote", "origin", "x").isEmpty());
  }
}
