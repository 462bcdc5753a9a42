package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Piece;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConflictTest extends TwoMachines {
  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "n\n", "No\r\n", "what?\n"})
  void aLocalEditIsKeptUnlessTheAnswerIsYes(String answer) {
    b.write(".env", "A=mine\n")
        .answer(answer, "pull")
        .ok()
        .says("Replace yours? [y/N]")
        .neverShows("A=mine", "A=1");
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
  }

  @Test
  void yesReplacesALocalEditAfterBackingItUp() {
    b.write(".env", "A=mine\n")
        .answer(" Y \r\n", "pull")
        .ok()
        .printsOnly("overwrite .env")
        .says("backup");
    assertThat(b.read(".env")).isEqualTo("A=1\n");
    assertThat(backedUp(b)).containsExactly("A=mine\n");
  }

  @Test
  void anEditOfPermissionsIsAskedAboutToo() {
    b.chmod(".env", "rw-r--r--").run("pull").ok().says("only in its mode", "0644", "0600");
    assertThat(b.mode(".env")).isEqualTo("rw-r--r--");
  }

  @Test
  void aConflictRefusesTheWholePush() {
    bothEdit().write("new.key", "k");
    b.run("push", "--dry-run").fails(3, "conflict");
    b.run("push")
        .fails(3, "nothing was pushed", ".env")
        .printsOnly("conflict .env (changed both here and in the store)");
    assertThat(a.storedPaths()).containsExactly(".env");
    b.run("push", "new.key").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "n\n"})
  void noAnswerDecidesNothing(String answer) {
    bothEdit().answer(answer, "pull").fails(3, ".env", "--overwrite", "--force");
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
    b.run("push").fails(3);
  }

  @Test
  void keepingMineLetsTheNextPushThrough() {
    bothEdit().answer("k\n", "pull").ok();
    b.run("push").ok();
    a.run("pull").ok();
    assertThat(a.read(".env")).isEqualTo("A=mine\n");
  }

  @Test
  void keepingMineDoesNotCoverALaterPush() {
    bothEdit().answer("k\n", "pull").ok();
    a.write(".env", "A=later\n").run("push").ok();
    b.run("push").fails(3);
  }

  @Test
  void forceWinsAConflictButNeverPushesAStaleFile() {
    a.write("other.key", "1").run("push").ok();
    b.run("pull").ok();
    a.write("other.key", "2");
    bothEdit().run("push", "--force").ok().printsOnly("upload .env");
  }

  @Test
  void aFileThatDiffersInAFreshCloneIsAConflict() {
    Shell c = team.join("c").write(".env", "A=old laptop\n");
    c.run("push").fails(3);
    c.run("pull")
        .fails(3)
        .prints("conflict .env (differs from the stored file, and was never synced here)");
    c.run("pull", "--overwrite").ok().neverShows("Replace");
    assertThat(backedUp(c)).containsExactly("A=old laptop\n");
  }

  @Test
  void aConflictDoesNotKeepOtherFilesBack() {
    a.write("new.key", "k");
    bothEdit().run("pull").fails(3).prints("write new.key");
  }

  @Test
  void anEditMadeWhileThePromptWaitsIsNotLost() {
    bothEdit()
        .answerAfter(() -> b.write(".env", "A=newest\n"), "y\n", "pull")
        .fails(3)
        .prints("conflict .env (it changed during the pull)");
    assertThat(b.read(".env")).isEqualTo("A=newest\n");
  }

  @Test
  void otherFilesThatChangeWhileThePromptWaitsAreNotLostEither() {
    a.write("old.key", "1").run("push").ok();
    b.run("pull").ok();
    a.write("old.key", "2").write("new.key", "1").write("x.bin", "1");
    bothEdit()
        .answerAfter(
            () ->
                b.write("old.key", "m")
                    .write("new.key", "mine")
                    .write(".gitignore", ".env\n*.key\n"),
            "y\n",
            "pull")
        .fails(3)
        .says("skipped x.bin");
    assertThat(b.read("old.key") + b.read("new.key")).isEqualTo("mmine");
    assertThat(b.path("x.bin")).doesNotExist();
  }

  @Test
  void largeAndSmallFilesShareOneBackupThatOutlivesItsWorkTree() {
    a.write("big.bin", "stored").write("z.key", "stored").run("push").ok();
    b.git("worktree", "add", "-q", "../linked");
    byte[] big = Io.random(Piece.MAX_SIZE + 100, 1);
    b.cd("../linked")
        .write(".env", "first")
        .write("big.bin", big)
        .write("z.key", "last")
        .run("pull", "--overwrite")
        .ok();
    b.git("worktree", "remove", "--force", "../linked");
    assertThat(backedUp(b).equals(List.of("first", new String(big, ISO_8859_1), "last"))).isTrue();
  }

  @Test
  void nothingIsReplacedIfTheBackupCannotBeWritten() {
    bothEdit()
        .write(".git/ignoresync/backups", "in the way")
        .run("pull", "--overwrite")
        .fails(1, "backup");
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
  }

  private Shell bothEdit() {
    a.write(".env", "A=theirs\n").run("push").ok();
    return b.write(".env", "A=mine\n");
  }
}
