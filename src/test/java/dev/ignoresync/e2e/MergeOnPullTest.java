package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeOnPullTest extends TwoMachines {
  @Test
  void changesToDifferentKeysMergeIntoALocalEdit() {
    a.write(".env", "A=1\nB=theirs\n").chmod(".env", "rw-r-----").run("push").ok();
    b.write(".env", "A=mine\n").run("push").fails(3, "Merge");
    assertThat(b.run("status", "--json").files("pull")).isEqualTo(Map.of(".env", "merge"));
    b.run("pull", "--dry-run").ok().printsOnly("merge .env");
    assertThat(b.read(".env")).isEqualTo("A=mine\n");

    b.run("pull").ok().printsOnly("merge .env").neverShows("Replace");
    assertThat(b.read(".env") + b.mode(".env")).isEqualTo("A=mine\nB=theirs\nrw-r-----");
    assertThat(backedUp(b)).containsExactly("A=mine\n");
    b.run("push").ok().printsOnly("upload .env");
    a.run("pull").ok().printsOnly("update .env");
  }

  @Test
  void aConflictNamesTheKeyAndTheWaysOutAndLeavesTheFile() {
    a.write(".env", "A=theirs\nB=1\n").run("push").ok();
    b.write(".env", "A=mine\n")
        .run("pull")
        .fails(3, "both sides changed A", "diff PATH", "--overwrite", "--force")
        .neverShows("A=", "theirs");
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
    assertThat(b.run("status").ok().out()).contains("both sides changed A");
  }

  @Test
  void aHeldFileTakesMergesAndStaysHeld() {
    b.write(".env", "A=localhost\n").run("hold", ".env").ok();
    a.write(".env", "A=1\nB=2\n").run("push").ok();
    b.run("pull").ok().printsOnly("merge .env");
    assertThat(b.read(".env")).isEqualTo("A=localhost\nB=2\n");
    b.run("push").ok().printsOnly().says("it is held");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pull", "pull --overwrite", "restore --revision 2", "clean --force"})
  void anUndoneEditGetsItsOldBaseBackSoThatItCannotBuryTheOtherChange(String command) {
    a.write(".env", "A=1\nB=2\n").run("push").ok();
    b.write(".env", "A=mine\n").run(command.split(" ", -1)).ok();
    b.run("undo").ok();
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
    b.run("push").ok().printsOnly();
    b.run("push", ".env").fails(3);
    b.run("pull").ok().printsOnly("merge .env");
    assertThat(b.read(".env")).isEqualTo("A=mine\nB=2\n");
  }

  @Test
  void thePromptShowsBothViewsAndTakesAnAnswerForAll() {
    a.write(".env", "A=theirs\n").write("x.key", "1").write("y.key", "1").run("push").ok();
    b.write(".env", "A=mine\n").write("x.key", "2").write("y.key", "2");
    b.answer("?\nd\n", "pull")
        .fails(3, "reveal the full diff", "  changed  A\n")
        .neverShows("A=", "theirs");
    b.answer("r\nn\nka\n", "pull").fails(3, "-A=theirs\n+A=mine\n", "1 conflict");
    b.answer("ya\n", "pull")
        .ok()
        .printsOnly("overwrite .env", "overwrite x.key", "overwrite y.key");
  }
}
