package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Piece;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SyncTest extends TwoMachines {
  @Test
  void filesArriveWithTheirBytesAndPermissionsAndGitSeesNothing() {
    a.write("deep/er/.env.ü test", "\uFEFFB=2\r\n")
        .write("secrets/empty", "")
        .write("secrets/run.sh", "#!/bin/sh\n")
        .chmod("secrets/run.sh", "rwxr-x---")
        .write("id.key", Io.random(Piece.MAX_SIZE + 1, 1))
        .chmod("id.key", "r--------")
        .write("secrets/twin", "A=1\n");
    List<String> files =
        List.of("deep/er/.env.ü test", "id.key", "secrets/empty", "secrets/run.sh", "secrets/twin");
    a.run("push").ok().says("Pushed 5 changes as revision 3.");
    b.run("pull")
        .ok()
        .printsOnly(files.stream().map(file -> "write " + file).toArray(String[]::new));

    for (String file : files) {
      assertThat(b.path(file)).hasSameBinaryContentAs(a.path(file));
      assertThat(b.mode(file)).isEqualTo(a.mode(file));
    }
    assertThat(b.git("status", "--porcelain", "--untracked-files=all")).isEmpty();
    assertThat(b.git("config", "--local", "--list")).doesNotContain("ignoresync");
  }

  @Test
  void withNothingToDoTheStoreStaysAsItIs() {
    Map<Path, Digest> before = Io.snapshot(team.store());
    a.run("push").ok().printsOnly().says("Nothing to push.");
    b.run("pull").ok().printsOnly().says("Nothing to pull.");
    assertThat(Io.snapshot(team.store())).isEqualTo(before);
  }

  @Test
  void anUneditedFileIsUpdatedWithoutAQuestionAndCanBeHadAgain() {
    a.write(".env", "A=2\n").run("push").ok();
    b.run("push").ok().says("Nothing to push.");
    b.run("pull").ok().printsOnly("update .env").neverShows("Replace", "backup");
    assertThat(b.read(".env")).isEqualTo("A=2\n");
    assertThat(backedUp(b)).containsExactly("A=1\n");
  }

  @Test
  void anEditThatKeepsSizeAndTimeIsStillSeen() throws IOException {
    FileTime time = Files.getLastModifiedTime(a.path(".env"));
    Files.setLastModifiedTime(a.write(".env", "A=9\n").path(".env"), time);
    a.run("push").ok().printsOnly("upload .env");
  }

  @Test
  void aChangeOfModeAloneIsSyncedWithoutANewPack() {
    a.chmod(".env", "rw-r--r--").run("push").ok().printsOnly("upload .env");
    b.run("pull").ok();
    assertThat(b.mode(".env")).isEqualTo("rw-r--r--");
    assertThat(team.packs()).hasSize(1);
  }

  @Test
  void whereModesMeanNothingTheStoredModeStaysAndANewFileIsPrivate() {
    a.chmod(".env", "rw-r-----").run("push").ok();
    b.git("config", "core.fileMode", "false");
    b.chmod(".env", "rwxrwxrwx").run("pull").ok().says("Nothing to pull.");
    b.write(".env", "A=2\n").write("new.key", "k").chmod("new.key", "rwxrwxrwx").run("push").ok();
    assertThat(a.run("preview", "--json").files("mode"))
        .isEqualTo(Map.of(".env", "0640", "new.key", "0600"));
  }

  @Test
  void anUnchangedPieceIsNeitherUploadedNorFetchedAgain() {
    a.write("big.bin", Io.random(3 * Piece.MAX_SIZE, 1)).run("push").ok();
    b.run("pull").ok();
    List<Path> old = team.packs();
    Io.flipByte(a.path("big.bin"), Piece.MAX_SIZE + 5L);
    a.run("push").ok();
    assertThat(team.packs()).hasSize(old.size() + 1);
    a.exec("cp", "big.bin", "copy.bin").ok();
    a.run("push").ok().printsOnly("upload copy.bin");
    assertThat(team.packs()).hasSize(old.size() + 1);

    old.forEach(pack -> Io.run(() -> Files.delete(pack)));
    b.run("pull", "big.bin").ok();
    assertThat(b.path("big.bin")).hasSameBinaryContentAs(a.path("big.bin"));
    assertThat(backedUp(b)).containsExactly("revision 3");
  }

  @Test
  void pathsAreReadFromTheCurrentFolder() {
    Shell web =
        a.write("web/.env", "W=1\n").write("web2/.env", "X=1\n").write(".env", "A=2\n").cd("web");
    web.run("push", ".").ok().printsOnly("upload web/.env");
    web.run("push", "../.env").ok().printsOnly("upload .env");
    b.link("../alias", b.directory())
        .run("pull", b.path("../alias/web").toString())
        .ok()
        .printsOnly("write web/.env");
    assertThat(b.states()).containsEntry(".env", "behind");
  }

  @Test
  void aDryRunShowsTheSamePlanAndChangesNothing() {
    a.write(".env", "A=2\n").write("new.key", "k");
    Map<Path, Digest> before = Io.snapshot(temp);
    String planned = a.run("push", "--dry-run").ok().out();
    assertThat(Io.snapshot(temp)).isEqualTo(before);
    assertThat(a.run("push").ok().out()).isEqualTo(planned).contains("new.key");

    before = Io.snapshot(temp);
    planned = b.run("pull", "--dry-run").ok().out();
    b.run("preview").ok().prints("**/.env*", "0600 4 B .env");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
    assertThat(b.run("pull").ok().out()).isEqualTo(planned).contains("new.key");
  }

  @Test
  void machinesThatPushDifferentFilesAtOnceAllGetThrough() {
    List<Shell> machines =
        IntStream.range(0, 6)
            .mapToObj(i -> team.join("m" + i).write(i + ".key", "key " + i))
            .toList();
    Io.atOnce(machines.size(), i -> machines.get(i).run("push")).forEach(Result::ok);
    b.run("pull").ok().says("Pulled 6 changes from revision 8.");
  }

  @Test
  void commandsInOneWorkTreeTakeTurns() {
    a.write(".env", "A=2\n");
    Io.atOnce(4, i -> a.run(i == 0 ? "status" : "push")).forEach(Result::ok);
    assertThat(a.revision()).isEqualTo(3);
  }

  @Test
  void repositoriesInOneEnvironmentStayApart() {
    b.git("remote", "set-url", "origin", "https://example.invalid/other/repo");
    b.run("set", "*.key").ok();
    assertThat(b.storedPaths()).isEmpty();
    assertThat(a.storedPaths()).containsExactly(".env");
  }
}
