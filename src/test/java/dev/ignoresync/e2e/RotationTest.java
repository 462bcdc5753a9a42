package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RotationTest extends TwoMachines {
  @Test
  void aTeamMovesToANewKeyAndNobodyIsLockedOutOnTheWay() {
    String oldId = a.keyIds().get(0);
    String credential = a.run("rotate").ok().says("rewrap --all").out();
    String newId = Credential.parse(credential).key().id().toString();
    a.run("list")
        .ok()
        .printsOnly(
            "[{\"keyID\":\""
                + oldId
                + "\",\"isActive\":false},{\"keyID\":\""
                + newId
                + "\",\"isActive\":true}]");

    b.write(".env", "A=2\n").run("push").ok();
    a.run("pull").ok();
    a.write(".env", "A=3\n")
        .run("push")
        .fails(4, "still under key " + oldId, "git ignoresync rewrap");
    a.run("push", "--dry-run").fails(4, "rewrap");
    a.run("rewrap").ok().prints(".env");
    a.run("rewrap").ok().says("already under the active key").printsOnly();
    a.run("push").ok();

    b.run("pull").fails(4, "key " + newId, "git ignoresync activate");
    b.answer(credential, "activate").ok().says("Added key " + newId);
    b.run("pull").ok().printsOnly("update .env");
  }

  @Test
  void theNewCredentialAloneReadsAllHistoryAfterSeveralRewraps() {
    String credential = "";
    for (int round = 0; round < 3; round++) {
      credential = a.run("rotate").ok().out();
      List<Path> before = team.packs();
      a.run("rewrap").ok();
      assertThat(team.packs()).isEqualTo(before);
      a.write(round + ".key", "key " + round).run("push").ok();
    }
    Shell c = team.cloneOn("c");
    c.answer(credential, "activate").ok();
    c.run("pull").ok().says("Pulled 4 changes");
    assertThat(c.run("check", "--deep").ok().out()).contains("10 objects verified");
  }

  @Test
  void rewrapNamesRemovedFilesToo() {
    a.write("gone.key", "k").run("push").ok();
    a.delete("gone.key").run("push", "--prune", "--yes").ok();
    a.run("rotate").ok();
    assertThat(a.run("rewrap", "--json").ok().out())
        .contains("\"result\":\"rewrapped\"", "\"exposed\":[\".env\",\"gone.key\"]");
  }

  @Test
  void keysMayBeActivatedInAnyOrder() {
    String second = a.run("rotate").ok().out();
    String third = a.run("rotate").ok().out();
    Shell c = team.cloneOn("c");
    c.answer(third, "activate").ok();
    c.run("pull").fails(4, "key " + a.keyIds().get(0), "activate", "rewrap --all");
    c.answer(team.credential(), "activate").ok();
    c.answer(second, "activate").ok();
    assertThat(c.keyIds()).isEqualTo(a.keyIds());
    c.run("pull").ok();
  }

  @Test
  void twoPeopleMayRotateAtOnce() {
    List<String> credentials = Io.atOnce(2, i -> List.of(a, b).get(i).run("rotate").ok().out());
    a.run("rewrap").ok();
    a.answer(credentials.get(1), "activate").ok();
    b.answer(credentials.get(0), "activate").ok();
    assertThat(a.keyIds()).hasSize(3).isEqualTo(b.keyIds());
    b.run("rewrap").ok();
    a.write(".env", "A=2\n").run("push").ok();
    b.run("pull").ok();
  }

  @Test
  void rotationsOnOneMachineAtOnceLoseNoKey() {
    List<String> made =
        Io.atOnce(5, i -> Credential.parse(a.run("rotate").ok().out()).key().id().toString());
    assertThat(a.keyIds()).hasSize(6).containsAll(made);
  }

  @Test
  void aKeyWhoseCredentialWasNotPrintedIsNotActiveAndIsTakenUpAgain() {
    assertThat(a.withStdoutClosed("rotate")).isEqualTo(1);
    assertThat(a.keyIds()).hasSize(1);
    assertThat(
            Credential.parse(a.run("rotate").ok().neverShows("warning").out()).key().generation())
        .isEqualTo(2);
  }

  @Test
  void aNewRepositoryIsMadeOnlyUnderTheNewestKey() {
    a.run("rotate").ok();
    b.git("config", "ignoresync.identity", "new");
    b.run("set", ".env").fails(4, "has moved to key " + a.keyIds().get(1));
  }

  @Test
  void rewrapAllGoesOnPastADamagedRepositoryAndWorksAnywhere() {
    Path head = team.head();
    b.git("config", "ignoresync.identity", "second");
    b.run("set", ".env").ok();
    a.run("rotate").ok();
    Io.flipByte(head, 300);
    a.cd("..").run("rewrap", "--all").fails(5, "not every repository").prints("rewrapped second");
    Io.flipByte(head, 300);
    a.cd("..").run("rewrap", "--all").ok().says("skipped second").prints(".env");
    a.cd("..").run("rewrap").fails(2, "not inside");
  }

  @Test
  void deactivateRefusesTheActiveAnUnknownAndANeededKey() {
    String oldId = a.keyIds().get(0);
    String credential = a.run("rotate").ok().out();
    String foreign = team.machine("other").run("bootstrap", "--folder", "store").ok().out();
    a.answer(credential, "deactivate", "--force").fails(2, "is the active key");
    a.run("deactivate", "0123").fails(2, "no key 0123", "git ignoresync list");
    a.run("deactivate", oldId).fails(2, "still needed by 1 repository", "rewrap --all");
    a.answer(foreign, "deactivate").fails(2, "another Environment");
    a.run("deactivate", team.credential())
        .fails(2, "never an argument")
        .neverShows(team.credential().substring(20));
    assertThat(a.keyIds()).hasSize(2);

    a.run("deactivate", oldId, "--force").ok();
    a.run("status").fails(4, "key " + oldId);
    a.answer(team.credential(), "activate").ok();
    a.run("rewrap").ok();
    a.answer("'" + team.credential() + "'\r\n", "deactivate").ok();
    assertThat(a.keyIds()).doesNotContain(oldId);
    a.delete(".env").run("pull").ok();
  }

  @Test
  void rewrapAllDoesNotCoverUpARollbackOrLoseTheNewerHead() throws IOException {
    byte[] old = Files.readAllBytes(team.head());
    a.run("rotate").ok();
    a.run("rewrap", "--all").ok();
    a.write(".env", "A=2\n").run("push").ok();
    Digest newer = Digest.of(Files.readAllBytes(team.head().resolveSibling("head.previous")));
    Files.write(team.head(), old);
    a.run("rewrap", "--all").fails(5, "rolled back");
    a.cd("..").run("rewrap", "--all").ok().says("seems to have been rolled back");
    assertThat(Io.snapshot(team.store())).containsValue(newer);

    Path folder = team.head().getParent();
    a.delete(".git/ignoresync").run("rm", "--yes").ok();
    assertThat(Io.filesIn(folder)).isEmpty();
  }

  @Test
  void aMachineWithoutTheNewestKeyIsToldSoAndLeaveNamesEveryKey() {
    a.run("rotate").ok();
    b.run("rewrap", "--all").ok().says("has the newer key " + a.keyIds().get(1));
    a.run("leave")
        .fails(3, "key " + a.keyIds().get(0) + " and key " + a.keyIds().get(1), "rewrap --all");
  }

  @Test
  void aStoreThatLostItsEnvironmentObjectIsNotTakenOver() throws IOException {
    a.run("rotate").ok();
    Files.delete(team.store().resolve("environment"));
    b.run("set", "x").fails(6);
    team.machine("other")
        .run("bootstrap", "--folder", team.store().toString())
        .fails(2, "what is left of", "environment.previous");
  }
}
