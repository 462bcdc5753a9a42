package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RepairTest extends TwoMachines {
  @Test
  void aSoundStoreIsLeftAsItIs() {
    Map<Path, Digest> before = Io.snapshot(team.store());
    a.run("push", "--repair").ok().says("Nothing in the store is damaged", "Nothing to push");
    assertThat(Io.snapshot(team.store())).isEqualTo(before);
    a.git("config", "ignoresync.identity", "example.invalid/typo");
    a.run("push", "--repair", "--yes").fails(2, "has nothing of");
  }

  @Test
  void aDamagedPackIsUploadedAgainForEveryRevisionAndNothingIsDeleted() {
    Path pack = team.packs().get(0);
    a.write("x.key", "x").run("push").ok();
    Io.flipByte(pack, 500);
    Shell c = team.join("c");
    c.run("pull").fails(5, "push --repair");
    Map<Path, Digest> before = Io.snapshot(team.store());
    b.run("push", "--repair", "--dry-run").ok().says(pack.toString()).printsOnly("repair .env");
    assertThat(Io.snapshot(team.store())).isEqualTo(before);

    b.run("push", "--repair").ok().says("Repaired all").printsOnly("repair .env");
    assertThat(Io.filesIn(team.store())).containsAll(before.keySet());
    c.run("pull").ok().says("revision 3").neverShows("warning");
    c.delete(".env").run("restore", "--revision", "2").ok();
    assertThat(c.read(".env")).isEqualTo("A=1\n");
    a.run("check", "--deep").ok();
    a.run("gc").ok();
    assertThat(pack).doesNotExist();
  }

  @Test
  void eachMachineRepairsWhatItHas() {
    a.write("x.key", "x").write("y.key", "y").run("push").ok();
    b.run("pull", "y.key").ok();
    a.delete("y.key");
    team.packs().forEach(pack -> Io.flipByte(pack, 500));
    assertThat(a.run("push", "--repair", "--json").fails(5, "y.key").json().get("repair"))
        .hasToString(
            "{\"newLineage\":false,\"repaired\":[\".env\",\"x.key\"],\"damaged\":[\"y.key\"],"
                + "\"lastDamagedRevision\":3}");
    b.run("push", "--repair").ok().printsOnly("repair y.key");
    a.run("pull").ok().printsOnly("write y.key");
    a.run("check", "--deep").ok();
  }

  @Test
  void contentThatNobodyHasIsReplacedAndItsHistoryDroppedAsTheHintSays() {
    Io.flipByte(team.packs().get(0), 500);
    a.write(".env", "A=2\n").run("push", "--repair").ok().says("up to revision 2", "gc --keep 1");
    a.run("gc", "--keep", "1").ok();
    a.run("check", "--deep").ok();
    b.run("pull").ok().printsOnly("update .env");
  }

  @Test
  void aHeldEditIsNotPublishedByARepair() {
    a.write(".env", "A=private\n").run("hold", ".env").ok();
    Io.flipByte(team.packs().get(0), 500);
    a.run("push", "--repair").fails(5, "lacks the stored content of .env");
    assertThat(a.revision()).isEqualTo(2);
  }

  @Test
  void aDamagedHeadIsSetAsideAfterAQuestionAndHistorySurvives() {
    a.write("only-stored.key", "k").run("push").ok();
    a.delete("only-stored.key").write(".env", "A=2\n");
    Io.flipByte(team.head(), 3000);
    Map<Path, Digest> before = Io.snapshot(team.store());
    b.run("pull").fails(5, "push --repair");
    a.run("push", "--repair").fails(3, "from revision 3", "nothing was repaired");
    a.run("push", "--repair", "--dry-run").ok().says("Would ask");
    assertThat(Io.snapshot(team.store())).isEqualTo(before);

    a.answer("y\n", "push", "--repair").ok().says("is kept as").printsOnly("upload .env");
    assertThat(Io.snapshot(team.store()).values()).containsAll(before.values());
    b.run("pull").fails(3, "started afresh").prints("write only-stored.key");
    assertThat(b.read(".env")).isEqualTo("A=1\n");
    b.run("log").ok().prints("added .env", "changed .env");
    b.run("check", "--deep").ok();
  }

  @Test
  void aStaleMachineStartsFromThePreviousHeadAndBuriesNoLaterChange() {
    a.write(".env", "A=2\n").run("push").ok();
    a.write(".env", "A=3\n").write("late.key", "late").run("push").ok();
    Io.flipByte(team.head(), 3000);
    b.answer("y\n", "push", "--repair").ok().says("from revision 3").printsOnly();
    b.run("pull").ok().printsOnly("update .env");
    assertThat(a.states()).isEqualTo(Map.of(".env", "conflict", "late.key", "new"));
    a.run("push", "--force").ok();
    b.run("pull").ok();
    assertThat(b.read(".env") + b.read("late.key")).isEqualTo("A=3\nlate");
  }

  @Test
  void whenEveryObjectIsGoneTheLocalFilesMakeASoundRepository() {
    a.write("x.key", "x").run("push").ok();
    b.run("status").ok();
    b.delete(team.head().getParent().toString());
    b.run("push", "--repair", "--yes").ok().says("the stored x.key cannot be recovered");
    b.run("check", "--deep").ok();
    a.run("push").ok().printsOnly("upload x.key");
    team.join("c").run("pull").ok().printsOnly("write .env", "write x.key");
  }

  @Test
  void aCloneThatKnowsNoGoodHeadStartsEmpty() {
    Io.flipByte(team.head(), 3000);
    Io.flipByte(team.head().resolveSibling("head.previous"), 3000);
    Shell c = team.join("c").write(".env", "A=1\n").chmod(".env", "rw-------");
    c.run("push", "--repair", "--yes").fails(2, "Started a new lineage", "git ignoresync set");
    c.run("set", ".env").ok();
    c.run("push").ok();
    assertThat(a.states()).isEqualTo(Map.of(".env", "in-sync"));
  }

  @Test
  void aNewLineageIsMadeOnlyUnderTheNewestKey() {
    String old = a.keyIds().get(0);
    a.run("rotate").ok();
    a.run("rewrap").ok();
    b.run("push", "--repair", "--yes").fails(4, "does not have");
    Io.flipByte(team.head(), 3000);
    Map<Path, Digest> before = Io.snapshot(team.store());
    b.run("push", "--repair", "--yes").fails(4, "does not have");
    Io.flipByte(team.head(), 0);
    b.run("push", "--repair", "--yes").fails(4, "has moved to key");
    Io.flipByte(team.head(), 0);
    assertThat(Io.snapshot(team.store())).isEqualTo(before);
    a.run("push", "--repair", "--yes").ok();
    a.run("deactivate", old).ok();
    a.delete(".env").run("pull").ok().printsOnly("write .env");
  }

  @Test
  void aHeadThatAnotherMachineRepairsDuringTheQuestionIsNotReplaced() {
    Io.flipByte(team.head(), 3000);
    Runnable other = () -> b.write("b.key", "b").run("push", "--repair", "--yes").ok();
    a.answerAfter(other, "y\n", "push", "--repair").ok().says("Nothing in the store is damaged");
    assertThat(a.storedPaths()).containsExactly(".env", "b.key");
  }

  @Test
  void neitherANewerFormatNorARollbackNorADamagedEnvironmentIsRepairedOver() throws IOException {
    byte[] old = Files.readAllBytes(team.head());
    a.write(".env", "A=2\n").run("push").ok();
    byte[] newer = Files.readAllBytes(team.head());
    newer[4] = 2;
    Files.write(team.head(), newer);
    refused("format version 2", "Upgrade");
    Files.write(team.head(), old);
    refused("rolled back", "pull --reset");
    Io.flipByte(team.store().resolve("environment"), 500);
    refused("environment failed verification", "bootstrap");
  }

  @Test
  void gcLeavesACopyOfTheHeadThatAFileSharingProgramMadeAndWhatItMayNeed() throws IOException {
    byte[] old = Files.readAllBytes(team.head());
    b.write("b.key", "b").run("push").ok();
    Files.copy(team.head(), team.head().resolveSibling("head (conflicted copy)"));
    Files.writeString(team.head().resolveSibling("notes.txt"), "mine");
    Files.write(team.head(), old);
    Map<Path, Digest> before = Io.snapshot(team.store());
    a.run("gc").ok().says("conflicted copy", "deleted 0 objects");
    assertThat(Io.snapshot(team.store())).isEqualTo(before);
    Files.delete(team.head().resolveSibling("head (conflicted copy)"));
    a.run("gc").ok().says("deleted 2 objects");
    assertThat(team.head().resolveSibling("notes.txt")).exists();
  }

  private void refused(String... phrases) {
    Map<Path, Digest> before = Io.snapshot(team.store());
    a.run("push", "--repair", "--yes").fails(5, phrases);
    assertThat(Io.snapshot(team.store())).isEqualTo(before);
  }
}
