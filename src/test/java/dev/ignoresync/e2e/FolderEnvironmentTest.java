package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderEnvironmentTest {
  @TempDir Path temp;
  private Team team;
  private Shell a;

  @BeforeEach
  void cloneOnly() {
    team = new Team(temp, UnaryOperator.identity());
    a = team.first();
  }

  @Test
  void bootstrapPrintsTheCredentialAloneOnStdoutAndSaysWhatAFolderLacks() {
    Result result =
        a.run("bootstrap", "--folder=~/my store").ok().says("no KMS", "password manager");
    assertThat(result.out()).matches("ignoresync_1_\\w+\n");
    assertThat(a.home().resolve("my store/environment")).exists();
  }

  @Test
  void bootstrapNeverReplacesAnything() {
    team.bootstrap("--folder", team.store().toString());
    Shell other = team.machine("other");
    Map<Path, Digest> before = Io.snapshot(temp);
    a.run("bootstrap", "--folder", temp.resolve("second").toString())
        .fails(2, "already has the Environment 'default'", "--environment");
    other
        .run("bootstrap", "--folder", team.store().toString())
        .fails(2, "already holds an Environment", "activate");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }

  @Test
  void bootstrapRefusesAFolderThatCannotKeepAStore() {
    Map<Path, Digest> before = Io.snapshot(temp);
    a.run("bootstrap", "--folder", "../unmounted/store").fails(2, "there is no folder");
    a.run("bootstrap", "--folder", "../.gitconfig").fails(2, "is not a folder");
    a.run("bootstrap", "--folder", "store").fails(2, "inside this repository");
    a.link("../alias", a.directory())
        .run("bootstrap", "--folder", "../alias/store")
        .fails(2, "inside this repository");
    a.run("bootstrap", "--folder", "").fails(2, "empty");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }

  @Test
  void aCredentialThatCouldNotBePrintedIsPrintedByTheNextRun() {
    assertThat(a.withStdoutClosed("bootstrap", "--folder", team.store().toString())).isEqualTo(1);
    a.run("status").fails(4, "did not finish");

    team.bootstrap("--folder", team.store().toString()).join("b").run("status").ok();
  }

  @Test
  void activateReadsACredentialAsPeopleSaveIt() {
    String line = team.bootstrap("--folder", team.store().toString()).credential();
    List<byte[]> files =
        List.of(
            line.getBytes(UTF_8),
            ("\uFEFF\r\n\"" + line + "\" \r\n").getBytes(UTF_8),
            ("\uFEFF" + line + "\r\n").getBytes(UTF_16LE),
            ("\uFEFF" + line + "\r\n").getBytes(UTF_16BE),
            line.replaceAll("(.{60})", "$1\r\n").getBytes(UTF_16LE));
    for (int i = 0; i < files.size(); i++) {
      team.machine("m" + i)
          .feed(files.get(i), "activate")
          .ok()
          .says("Joined")
          .neverShows(line.substring(20, 50));
    }
  }

  @Test
  void activateRefusesABadCredentialAndKeepsNothing() {
    String line = team.bootstrap("--folder", team.store().toString()).credential();
    Credential real = Credential.parse(line);
    Shell b = team.machine("b");
    b.run("activate").fails(2, "no Credential was given");
    b.answer(line.substring(0, 100), "activate")
        .fails(2, "cut short")
        .neverShows(line.substring(20, 50));
    b.answer(
            line.substring(0, 90) + (line.charAt(90) == 'a' ? 'b' : 'a') + line.substring(91),
            "activate")
        .fails(2, "mistyped");
    b.answer(
            new Credential(real.location(), real.secretId(), MasterKey.generate(1)).reveal(),
            "activate")
        .fails(4, "not one of this Environment's keys");
    b.answer(
            new Credential(real.location(), real.secretId(), new MasterKey(9, real.key().secret()))
                .reveal(),
            "activate")
        .fails(4, "not one of");
    b.answer(line, "activate", "--folder", "nowhere").fails(6, "no such folder");
    assertThat(b.path(".config")).doesNotExist();
  }

  @Test
  void activateSaysWhereThisMachineMountsTheFolder() throws IOException {
    team.bootstrap("--folder", team.store().toString()).withPatterns();
    Path moved = Files.move(team.store(), temp.resolve("elsewhere"));
    a.answer(team.credential(), "activate", "--folder", moved.toString()).ok();
    a.answer(team.credential(), "activate").ok().says("already has key", moved.toString());
    assertThat(a.revision()).isEqualTo(1);
  }

  @Test
  void theSettingsFolderFollowsTheVariables() {
    a.with("XDG_CONFIG_HOME", a.path("../xdg").toString())
        .run("bootstrap", "--folder", "../one")
        .ok();
    a.with("XDG_CONFIG_HOME", a.path("../xdg").toString())
        .with("IGNORESYNC_HOME", a.path("../own").toString())
        .run("bootstrap", "--folder", "../two")
        .ok();
    assertThat(a.path("../xdg/ignoresync/state")).exists();
    assertThat(a.path("../own/state")).exists();
    a.run("status").fails(4, "not activated");
  }

  @Test
  void aDamagedStateIsNeverOverwritten() {
    team.bootstrap("--folder", team.store().toString());
    Io.flipByte(a.path("../.config/ignoresync/state"), 200);
    Map<Path, Digest> before = Io.snapshot(temp);
    a.answer(team.credential(), "activate").fails(4, "move that file aside");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }
}
