package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Piece;
import dev.ignoresync.testing.Io;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntegrityTest extends TwoMachines {
  @Test
  void aDamagedPackChangesNoFileAndLeavesNoPlainText() {
    a.write(".env", "A=2\n").write("big.bin", Io.random(Piece.MAX_SIZE, 1)).run("push").ok();
    Path largest =
        team.packs().stream()
            .max(Comparator.comparing(pack -> pack.toFile().length()))
            .orElseThrow();
    Io.flipByte(largest, largest.toFile().length() - 1);
    Map<Path, Digest> before = Io.snapshot(b.directory());
    b.run("pull").fails(5, largest.toString());
    assertThat(Io.snapshot(b.directory())).isEqualTo(before);
  }

  @Test
  void aMissingOrSwappedPackIsNamed() throws IOException {
    Path old = team.packs().get(0);
    a.write(".env", "A=2\n").run("push").ok();
    Path fresh = team.packs().stream().filter(pack -> !pack.equals(old)).findFirst().orElseThrow();
    Files.delete(fresh);
    b.run("pull").fails(5, fresh + " is missing");
    Files.copy(old, fresh);
    b.run("pull").fails(5, "belongs somewhere else");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4, 8, 12, 30, 100, 170, 3000})
  void aDamagedHeadIsNeverBelievedOrReplaced(int position) {
    Io.flipByte(team.head(), position);
    Map<Path, Digest> before = Io.snapshot(team.store());
    b.run("pull").fails(5, "head");
    b.run("set", "x").fails(5, "head");
    assertThat(Io.snapshot(team.store())).isEqualTo(before);
  }

  @Test
  void anOlderHeadIsRefusedUntilResetAndThenCostsNothingLocal() throws IOException {
    byte[] old = Files.readAllBytes(team.head());
    a.write(".env", "A=2\n").run("push").ok();
    b.run("status").ok();
    Files.write(team.head(), old);

    b.run("status").fails(5, "rolled back");
    for (String command : List.of("pull", "push", "preview")) {
      a.run(command).fails(5, "it is at revision 2, and was at 3", "pull --reset");
    }
    a.run("pull", "--reset", "--dry-run").fails(3);
    a.run("pull").fails(5);
    a.run("pull", "--reset").fails(3, "accepting");
    assertThat(a.read(".env")).isEqualTo("A=2\n");
    a.run("pull", "--overwrite").ok();
    assertThat(backedUp(a)).containsExactly("A=2\n");
  }

  @Test
  void aForkedHeadIsRefusedEvenWhenItIsLonger() throws IOException {
    byte[] old = Files.readAllBytes(team.head());
    a.write(".env", "A=2\n").run("push").ok();
    Files.write(team.head(), old);
    b.write(".env", "A=3\n").run("push").ok();
    b.write(".env", "A=4\n").run("push").ok();
    a.run("pull").fails(5, "revision 3 is not the one that was seen");
  }

  @Test
  void aVanishedHeadAndANewLineageAreReportedAndDeleteNothing() throws IOException {
    Path head = team.head();
    Files.delete(head);
    byte[] previous = Files.readAllBytes(head.resolveSibling("head.previous"));
    b.run("pull").fails(2, "no longer has this repository", "head.previous");
    a.run("set", ".env").ok().says("no longer has");
    a.write(".env", "A=2\n").run("push").ok();
    b.run("pull").fails(3, "started afresh");
    assertThat(b.read(".env")).isEqualTo("A=1\n");
    assertThat(Io.snapshot(team.store())).containsValue(Digest.of(previous));

    Files.write(head, previous);
    b.run("pull").fails(5, "before this repository was started afresh");
  }

  @Test
  void aDamagedLocalRecordCountsAsNoBase() {
    a.write(".env", "A=2\n").run("push").ok();
    Io.filesIn(b.path(".git/ignoresync")).stream()
        .filter(file -> file.toString().contains("record-"))
        .forEach(file -> Io.flipByte(file, 200));
    b.run("pull").fails(3, "going on without it");
    b.run("status").ok().neverShows("warning");
  }

  @Test
  void anotherEnvironmentsDriveIsNotTakenForAnEmptyStore() throws IOException {
    Files.move(team.store(), temp.resolve("away"));
    team.machine("other").run("bootstrap", "--folder", team.store().toString()).ok();
    b.run("set", "x").fails(4, "belongs to another Environment");
  }

  @Test
  void theStoreAndTheLocalRecordsShowNothingAndAreOwnerOnly() {
    a.write("MARKERPATH.key", "MARKERCONTENT").run("set", "MARKERPATTERN", "*.key").ok();
    a.run("push", "--verbose").ok().neverShows("MARKERCONTENT");
    b.write("MARKERPATH.key", "MARKEREDIT").run("pull", "--overwrite").ok();

    List<Path> local =
        Stream.of(b.path(".git/ignoresync"), b.path("../.config/ignoresync"))
            .flatMap(folder -> Io.filesIn(folder).stream())
            .toList();
    assertThat(local)
        .hasSizeGreaterThan(5)
        .allMatch(
            file ->
                b.mode(file.toString()).equals("rw-------")
                    && b.mode(file.getParent().toString()).equals("rwx------"));
    for (Path file : Stream.concat(local.stream(), Io.filesIn(team.store()).stream()).toList()) {
      assertThat(
              temp.relativize(file).toString().replace("b/app/", "")
                  + Io.get(() -> Files.readString(file, ISO_8859_1)))
          .doesNotContain("MARKER", "/app", ".env", "User a");
    }
    assertThat(team.packs())
        .map(pack -> pack.toFile().length())
        .hasSize(2)
        .containsOnly(team.packs().get(0).toFile().length());
  }

  @Test
  void whatACrashLeftStagedIsRemovedByTheNextCommand() {
    b.write(".git/ignoresync/staging/0", "plain text")
        .write(".ignoresync-tmp-1/.gitignore", "*\n")
        .write(".ignoresync-tmp-1/0", "plain text")
        .write(".git/ignoresync/staging/elsewhere-0", b.path(".ignoresync-tmp-1").toString());
    b.run("list").ok();
    assertThat(b.path(".git/ignoresync/staging")).doesNotExist();
    assertThat(b.path(".ignoresync-tmp-1")).doesNotExist();
  }
}
