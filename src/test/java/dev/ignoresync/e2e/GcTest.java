package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.testing.Io;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GcTest extends TwoMachines {
  @Test
  void droppedContentIsReallyGoneAlsoFromAPackThatItShared() {
    a.write("leak.key", Io.random(300_000, 1)).write("stays.key", "stays").run("push").ok();
    a.write("leak.key", "changed").run("push").ok();
    a.write(".env", "A=2\n").run("push").ok();
    b.run("status").ok();
    a.run("gc", "--keep", "2").ok().says("Dropped 3 revisions, rewrote 1 pack", "revisions 4 to 5");

    assertThat(Io.filesIn(team.store()).stream().mapToLong(file -> file.toFile().length()).sum())
        .isLessThan(100_000);
    assertThat(a.run("check", "--deep").ok().out()).doesNotContain("nothing refers");
    b.run("pull").ok().neverShows("warning");
    b.run("log")
        .ok()
        .prints("present stays.key", "changed leak.key", "changed .env")
        .neverShows("added", "patterns");
    b.run("restore", "--revision", "3").fails(2, "revisions 4 to 5");
    b.run("restore", "--revision", "4").ok();
    assertThat(b.read(".env") + b.read("stays.key")).isEqualTo("A=1\nstays");
  }

  @Test
  void byDefaultItKeepsAllHistoryAndFreesOnlyLeftovers() throws IOException {
    Map<Path, Digest> before = Io.snapshot(team.store());
    a.run("gc").ok().says("deleted 0 objects");
    a.run("gc", "--keep", "0").fails(2, "1 or more");
    assertThat(Io.snapshot(team.store())).isEqualTo(before);

    Path pack = team.packs().get(0);
    Files.copy(pack, pack.resolveSibling(RandomId.next().toString()));
    Files.copy(pack, pack.resolveSibling(".tmp-1"));
    a.run("gc", "--json")
        .ok()
        .printsOnly(
            "{\"oldestRevision\":1,\"revision\":2,\"revisionsDropped\":0,\"packsRewritten\":0,\"objectsDeleted\":2}");
    assertThat(team.packs()).containsExactly(pack);
  }

  @Test
  void aMachineWhoseBaseWasDroppedLosesNothing() {
    byte[] big = Io.random(2 << 20, 1);
    a.write("big.bin", big).run("push").ok();
    b.run("pull").ok();
    a.write(".env", "A=1\nB=2\n").write("big.bin", "new").run("push").ok();
    a.run("gc", "--keep", "1").ok();

    b.run("clean", "--dry-run").fails(3, ".env, big.bin");
    b.write(".env", "A=mine\n")
        .run("pull")
        .fails(3, "no longer in the store")
        .prints("update big.bin");
    b.run("undo").ok();
    assertThat(b.path("big.bin")).hasBinaryContent(big);
  }

  @Test
  void aBaseThatLivesOnInAKeptRevisionStillMerges() {
    a.write("x.key", "k").run("push").ok();
    a.write(".env", "A=1\nB=2\n").run("push").ok();
    a.run("gc", "--keep", "2").ok();
    b.write(".env", "A=mine\n").run("pull").ok().prints("merge .env");
  }

  @Test
  void deletesNothingWhileWhatItKeepsIsDamaged() {
    a.write("x.key", "k").run("push").ok();
    Io.flipByte(team.packs().get(0), 500);
    Map<Path, Digest> before = Io.snapshot(team.store());
    a.run("gc", "--keep", "1").fails(5);
    assertThat(Io.snapshot(team.store())).isEqualTo(before);
  }

  @Test
  void keepsWhatAHeadThatWasSetAsideMayNeed() throws IOException {
    List<Path> old = team.packs();
    Files.delete(team.head());
    a.run("set", "*.key").ok();
    a.run("set", ".env").ok();
    a.run("gc", "--keep", "1").ok().says("was set aside", "deleted 1 object");
    assertThat(team.packs()).isEqualTo(old);
  }
}
