package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Limits;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Steps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunIT extends Lending {
  @Test
  void filesComeAndGoWithTheirFoldersAndTheToolPrintsNothing() {
    Result run =
        b.run("run", "--json", "--", "sh", "-c", "cat .env secrets/deep/id; exit 7").exits(7);
    assertThat(run.out() + run.err()).isEqualTo("A=stored\nkey");
    assertNothingIsLent();
    assertThat(b.states()).containsEntry(".env", "missing");
  }

  @Test
  void aCoveredFileReturnsWithItsBytesModeAndTimeAndAnEqualOneIsNotTouched() throws IOException {
    FileTime time = FileTime.from(Instant.parse("2001-02-03T04:05:06.123456Z"));
    Files.setLastModifiedTime(
        b.write(".env", "A=mine\n").chmod(".env", "r--r-----").path(".env"), time);
    b.run("pull", "secrets").ok();
    b.git("config", "core.fileMode", "false");
    Map<String, Object> untouched =
        Files.readAttributes(b.path("secrets/deep/id"), "unix:ino,ctime");

    b.run("run", "cat", ".env").ok().printsOnly("A=stored");
    assertThat(b.read(".env") + b.mode(".env")).isEqualTo("A=mine\nr--r-----");
    assertThat(Files.getLastModifiedTime(b.path(".env"))).isEqualTo(time);
    assertThat(Files.readAttributes(b.path("secrets/deep/id"), "unix:ino,ctime"))
        .isEqualTo(untouched);
    b.run("undo", "--list").ok().says("no backups");
  }

  @Test
  void theChildHasTheUsersInputDirectoryArgumentsAndVariables() {
    Shell user =
        b.write("sub/file", "x")
            .cd("sub")
            .with("LC_ALL", "C")
            .with("lib", "mine")
            .with("java", "mine");
    String script = "pwd; cat; printf '[%s]' \"$@\"; env | grep -v '^_=\\|^SHLVL=' | sort";
    String[] words = {"sh", "-c", script, "sh", "--json", "-h", "--", "@file", "", "a b", "ü*"};
    for (Shell shell : List.of(user, user.without("LC_ALL"))) {
      Result direct =
          Programs.run(
              shell.directory(), shell.variables(), "input".getBytes(UTF_8), List.of(words));
      Result lent =
          shell
              .with("IGNORESYNC_CREDENTIAL", team.credential())
              .answer(
                  "input", Stream.concat(Stream.of("run"), Stream.of(words)).toArray(String[]::new))
              .ok();
      assertThat(lent.out())
          .isEqualTo(direct.out())
          .contains("input[--json][-h][--][@file][][a b][ü*]");
    }
  }

  @Test
  void exitCodesAreAShells() {
    b.run("run", "--", "no-such-command").fails(127, "command not found");
    b.run("run", "--", "./.env").fails(126, "permission denied");
    b.run("run", "--", "./secrets").fails(126, "it is a folder");
    b.run("run", "--", "sh", "-c", "kill -KILL $$").exits(137);
    b.run("run").fails(125, "needs a command");
    b.run("run", "--env-fil", "x").fails(125, "--env-file");
    b.cd("..").run("run", "--json", "true").fails(125, "not inside").printsOnly();
    assertNothingIsLent();
  }

  @Test
  void theCommandDoesNotStartUnlessAllIsVerified() {
    Io.flipByte(team.packs().get(0), 500);
    b.run("run", "touch", "../ran").fails(125, "failed verification");
    assertThat(b.path("../ran")).doesNotExist();
    assertNothingIsLent();
  }

  @Test
  void whatTheChildChangedIsBackedUpAndWhatItMadeOrTrackedStays() {
    b.write(".env", "A=mine\n")
        .run("run", "sh", "-c", "echo B=child >> .env; touch secrets/own")
        .ok()
        .says(".env was changed while it was lent", "git ignoresync undo 2");
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
    assertThat(listing())
        .containsExactly(".", "./.env", "./.gitignore", "./secrets", "./secrets/own");

    b.run("undo").ok();
    assertThat(b.read(".env")).isEqualTo("A=stored\nB=child\n");
    b.run("run", "git", "add", "-f", ".env")
        .ok()
        .says(".env stays as it is: Git tracks it", "is in backup");
    assertThat(b.read(".env")).isEqualTo("A=stored\n");
    assertThat(TwoMachines.backedUp(b)).startsWith("A=stored\nB=child\n");
    b.run("run", "true").ok().says("cannot lend .env: Git tracks it");
  }

  @Test
  void aCoveredFileReturnsEvenIfTheChildDeletedTheLentOne() {
    b.write("secrets/deep/id", "mine").run("run", "git", "clean", "-fdXq").ok();
    assertThat(b.read("secrets/deep/id")).isEqualTo("mine");
  }

  @Test
  void runsShareTheFilesAndTheLastToEndCleansUp() {
    Process first = start(b, "first", WAIT);
    Process second = start(b, "second", WAIT);
    b.run("run", Installation.launcher(), "run", "cat", ".env").ok().printsOnly("A=stored");
    assertThat(end("first", first)).isZero();
    assertThat(b.read(".env")).isEqualTo("A=stored\n");
    assertThat(end("second", second)).isZero();
    assertNothingIsLent();
  }

  @Test
  void otherCommandsDoNotWaitAndLeaveLentFilesAndTheirBaseAlone() {
    b.write(".env", "A=mine\n");
    Process run = start(b, "run", "echo edit >> secrets/deep/id; " + WAIT);
    team.first().write("new.key", "k").run("push").ok();
    b.run("pull", "--overwrite").ok().printsOnly("write new.key").says("skipped .env: it is lent");
    b.run("push", "--force").ok().printsOnly();
    b.run("status").ok();
    b.run("clean", "--force").ok().printsOnly("delete new.key");
    b.run("leave", "--yes").fails(3, "files lent here");
    b.run("bootstrap", "--environment", "other", "--folder", "../other").ok();
    b.run("set", "--environment", "other", "*").ok();
    b.run("push", "--environment", "other").fails(1, "another Environment");
    end("run", run);
    assertThat(b.states())
        .isEqualTo(Map.of(".env", "conflict", "new.key", "missing", "secrets/deep/id", "missing"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"status", "list"})
  void afterKillNineTheNextCommandFinishesTheCleanUpEvenOffline(String next) throws IOException {
    Process run = start(b.write(".env", "A=mine\n"), "run", WAIT);
    List<ProcessHandle> children = run.descendants().toList();
    run.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
    assertThat(b.read(".env")).isEqualTo("A=stored\n");

    Files.move(team.store(), temp.resolve("away"));
    b.run(next).says("an earlier run was cut off", "2 lent files");
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
    assertThat(listing()).containsExactly(".", "./.env", "./.gitignore");
    b.run(next).neverShows("cut off");
  }

  @Test
  void envFilesArePassedAsVariablesAndNothingIsWritten() {
    team.first()
        .write("web/.env", "\uFEFFB='two\r\nlines'\r\nA=later\r\n".getBytes(UTF_16LE))
        .write(".env.bad", "A=1\nhunter2\n")
        .write("big.bin", new byte[Limits.TEXT_BYTES + 1])
        .run("push")
        .ok();
    Shell web = b.write("web/file", "x").cd("web").with("A", "already set");
    Map<Path, Digest> before = Io.snapshot(temp);
    web.run(
            "run",
            "--env-file",
            "../.env",
            "--env-file",
            ".env",
            "sh",
            "-c",
            "echo \"$A $B\"; ls -A")
        .ok()
        .printsOnly("later two", "lines", "file");
    b.run("run", "--env-file", ".env.bad", "true")
        .fails(125, "line 2 of .env.bad")
        .neverShows("hunter2");
    b.run("run", "--env-file", ".emv", "true").fails(125, "Did you mean .env?");
    b.run("run", "--env-file", "big.bin", "true").fails(125, "limit of 8 MiB");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }

  @Test
  void largeFilesAreLentCoveredAndCleanedInASmallHeap() {
    team.first().exec("sh", "-c", "head -c 200000000 /dev/urandom > big.bin").ok();
    team.first().run("push").ok();
    b.exec("sh", "-c", "head -c 200000000 /dev/urandom | tee ../mine > big.bin").ok();
    Shell small = b.with("IGNORESYNC_JAVA_OPTS", "-Xmx96m");
    small.run("run", "cmp", "big.bin", team.first().path("big.bin").toString()).ok();
    small.run("clean", "--force").ok();
    small.run("undo").ok();
    b.exec("cmp", "big.bin", "../mine").ok();
  }

  @Test
  void leaveRefusesWhileAnyWorkTreeHasFilesLent() {
    Process run = start(b.write(".env", "A=mine\n"), "one", WAIT);
    Shell elsewhere = b.cd("..");
    elsewhere.run("leave", "--yes").fails(3, "files lent in " + b.directory());
    run.destroyForcibly().onExit().join();
    b.write("../one.end", "");
    elsewhere.run("leave", "--yes").fails(3, "git ignoresync status");
    b.run("status").ok();
    elsewhere.run("leave", "--yes").ok();
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
    assertThat(Io.filesIn(b.home().resolve(".config/ignoresync/lenders"))).isEmpty();
  }

  @Test
  void onAFullDiskTheAddedFilesStillGo() {
    b.write(".env", "A=mine\n");
    Steps.run(
            b,
            team.store().getParent().resolve("b"),
            step ->
                step.kind() == Steps.Kind.CREATE && Files.exists(b.path("../ran"))
                    ? Steps.Fate.ENOSPC
                    : Steps.Fate.PROCEED,
            "run",
            "--",
            "touch",
            "../ran")
        .fails(125, "No space left");
    assertThat(b.path("secrets/deep/id")).doesNotExist();
    b.run("status").ok().says("is now finished");
    assertThat(listing()).containsExactly(".", "./.env", "./.gitignore");
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
  }
}
