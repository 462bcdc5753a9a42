package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RemovalTest extends TwoMachines {
  @Test
  void missingNeverMeansDeleted() {
    b.git("clean", "-fdXq");
    b.run("push").ok().says("Nothing to push.");
    team.join("c").run("push", "--prune", "--yes").ok().says("skipped .env: not removed");
    b.run("pull").ok().printsOnly("write .env");
  }

  @Test
  void pruneListsAndAsksAndNoChangesNothing() {
    b.delete(".env")
        .write("new.key", "k")
        .run("push", "--prune")
        .fails(3, "  .env\n", "Remove 1 file for everyone?");
    assertThat(a.storedPaths()).containsExactly(".env");
    b.answer("y\n", "push", "--prune").ok().printsOnly("remove .env", "upload new.key");
    a.run("pull").ok().printsOnly("delete .env", "write new.key");
    assertThat(a.path(".env")).doesNotExist();
    assertThat(backedUp(a)).containsExactly("A=1\n");
  }

  @Test
  void aVersionThatWasNeverSeenIsNotPrunedEvenIfItArrivesDuringThePrompt() {
    b.delete(".env")
        .answerAfter(() -> a.write(".env", "A=2\n").run("push").ok(), "y\n", "push", "--prune")
        .ok()
        .says("not removed");
    assertThat(a.storedPaths()).containsExactly(".env");
  }

  @Test
  void aPushDoesNotBringBackARemovedFile() {
    prune();
    b.run("push").ok().says("Nothing to push.");
    assertThat(b.states()).containsEntry(".env", "removed");
  }

  @Test
  void anEditedFileOutlivesItsRemoval() {
    prune();
    b.write(".env", "A=mine\n")
        .run("pull")
        .fails(3)
        .prints("conflict .env (edited here, and removed from the store)");
    b.run("push").fails(3);
    b.run("push", "--force").ok();
    a.run("pull").ok();
    assertThat(a.read(".env")).isEqualTo("A=mine\n");
  }

  @Test
  void overwriteDeletesAnEditedFileAfterBackingItUp() {
    prune();
    b.write(".env", "A=mine\n").run("pull", "--overwrite").ok().printsOnly("delete .env");
    assertThat(backedUp(b)).containsExactly("A=mine\n");
  }

  @Test
  void aFileMadeAfterTheRemovalIsNew() {
    prune();
    b.run("pull").ok();
    b.write(".env", "A=1\n").run("pull").ok().says("Nothing to pull.");
    b.run("push").ok().printsOnly("upload .env");
  }

  @Test
  void filesThatStopMatchingAreNamedAndStayOnEveryDisk() {
    a.run("set", "--remove", "**/.env*").ok().says("No longer synced", "  .env\n");
    b.run("pull").ok().says("Nothing to pull.");
    assertThat(b.storedPaths()).isEmpty();
    assertThat(a.read(".env") + b.read(".env")).isEqualTo("A=1\nA=1\n");

    a.write(".env", "A=2\n").run("set", "--add", ".env").ok();
    a.run("push").ok().printsOnly("upload .env");
    b.run("pull").fails(3);
  }

  @Test
  void aFileThatBecameAFolderCanBePruned() {
    a.delete(".env").write(".env/inner", "x").run("push").ok().says("skipped .env");
    team.join("c")
        .run("pull")
        .ok()
        .printsOnly("write .env/inner")
        .says("skipped .env: its name collides");
    a.run("push", "--prune", "--yes").ok().printsOnly("remove .env");
    b.run("pull").ok().printsOnly("delete .env", "write .env/inner");

    a.delete(".env").write(".env", "A=2\n").run("push", "--prune", "--yes").ok();
    b.run("pull").ok().printsOnly("write .env", "delete .env/inner");
  }

  @Test
  void aStaleFileThatComesBackWithItsPatternDoesNotSilentlyReplaceANewerOne() {
    a.write(".env", "A=2\n").run("push").ok();
    b.run("set", "*.pem").ok();
    b.run("set", "--add", ".env").ok();
    b.run("push").ok();
    a.run("pull").fails(3);
    assertThat(a.read(".env")).isEqualTo("A=2\n");
  }

  @Test
  void aFileThatWasMovedAsideDuringStatusIsNotNewAfterwards() {
    prune();
    b.delete(".env").run("status").ok();
    b.write(".env", "A=1\n").chmod(".env", "rw-------").run("push").ok().says("Nothing to push.");
  }

  private void prune() {
    a.delete(".env").run("push", "--prune", "--yes").ok();
  }
}
