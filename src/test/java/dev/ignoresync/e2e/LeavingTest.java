package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LeavingTest extends TwoMachines {
  @Test
  void leaveWarnsAsksAndRemovesOnlyThatEnvironmentsKeys() {
    b.run("bootstrap", "--environment", "personal", "--folder", "../personal").ok();
    Map<Path, Digest> before = Io.snapshot(temp);
    b.answer("n\n", "leave")
        .fails(3, "without a saved Credential", "cannot be read again", "local backups");
    assertThat(Io.snapshot(temp)).isEqualTo(before);

    b.answer("yes\n", "leave").ok();
    b.run("status").fails(4, "it has: personal");
    b.run("leave", "--yes", "--environment", "personal").ok();
    assertThat(b.path("../.config/ignoresync/state")).doesNotExist();
    assertThat(b.read(".env")).isEqualTo("A=1\n");
    b.answer(team.credential(), "activate").ok();
    assertThat(b.states()).containsEntry(".env", "in-sync");
  }

  @Test
  void rmAsksThenDeletesOnlyThisRepositoryAndNoLocalFile() {
    Shell second = b.with("GIT_CONFIG_PARAMETERS", "'ignoresync.identity=second'");
    Path folder = team.head().getParent();
    second.run("set", ".env").ok();
    Map<Path, Digest> before = Io.snapshot(temp);
    a.run("rm").fails(3, "for everyone, with 1 file", "nothing was deleted");
    a.run("rm", ".env").fails(2, "push --prune");
    assertThat(Io.snapshot(temp)).isEqualTo(before);

    a.answer("y\n", "rm").ok();
    assertThat(Io.filesIn(folder)).isEmpty();
    assertThat(second.revision()).isEqualTo(1);
    a.run("status").ok().neverShows("warning");
    a.run("rm", "--yes").fails(2, "has nothing of");
    b.run("pull").fails(2, "no longer has this repository");
    assertThat(a.read(".env") + b.read(".env")).isEqualTo("A=1\nA=1\n");
  }

  @Test
  void rmDoesNotDeleteWhatWasPushedWhileItAsked() {
    a.answerAfter(() -> b.write("x.key", "k").run("push").ok(), "y\n", "rm").fails(3, "meanwhile");
    a.run("pull").ok().printsOnly("write x.key");
  }

  @Test
  void rmNeedsTheRepositorysKey() {
    a.run("rotate").ok();
    a.run("rewrap").ok();
    b.run("rm", "--yes").fails(4, "does not have");
    assertThat(a.storedPaths()).containsExactly(".env");
  }

  @Test
  void aPushThatLosesToRmLeavesNothingBehind() {
    Path folder = team.head().getParent();
    b.delete(".env")
        .write("x.key", "k")
        .answerAfter(() -> a.run("rm", "--yes").ok(), "y\n", "push", "--prune")
        .fails(2, "is gone");
    assertThat(Io.filesIn(folder)).isEmpty();
  }
}
