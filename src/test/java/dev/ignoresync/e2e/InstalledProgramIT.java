package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Piece;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import dev.ignoresync.testing.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(AwsEmulator.class)
class InstalledProgramIT {
  @TempDir Path temp;

  @Test
  void syncsOnAFolderUnderTheCLocale() {
    Team team =
        new Team(temp.resolve("dös ir"), shell -> Installation.on(shell).with("LC_ALL", "C"));
    syncsBetweenTwoClones(team.bootstrap("--folder", team.store().toString()));
  }

  @Test
  void syncsOnAws(AwsEndpoint aws) {
    syncsBetweenTwoClones(
        new Team(temp, shell -> Installation.on(shell).with("AWS_ENDPOINT_URL", aws.url()))
            .bootstrap("--yes"));
  }

  @Test
  void aGibibyteGoesThroughA128MebibyteHeap() throws IOException {
    Team team = Team.onFolder(temp);
    UnaryOperator<Shell> small =
        shell ->
            Installation.on(shell)
                .with("IGNORESYNC_JAVA_OPTS", "-Xmx128m -XX:ActiveProcessorCount=16");
    Shell a = small.apply(team.first());
    try (OutputStream out = Files.newOutputStream(a.path("big.bin"))) {
      for (int piece = 0; piece < 128; piece++) {
        out.write(Io.random(Piece.MAX_SIZE, piece));
      }
    }
    a.run("push").ok();
    Shell b = small.apply(team.join("b"));
    b.run("pull").ok();
    assertThat(Files.mismatch(a.path("big.bin"), b.path("big.bin"))).isEqualTo(-1);

    Io.flipByte(b.path("big.bin"), 500_000_000);
    b.run("push").ok();
    assertThat(team.packs()).hasSize(129);
  }

  @Test
  void anUnreadableFileOrFolderStopsEverythingAndIsNeverPruned() {
    Team team = Team.onFolder(temp);
    Shell a = Installation.unprivileged(team.first());
    a.write("secrets/x", "x").run("push").ok();
    a.write(".env", "A=1\n").write("id.key", "k").chmod("id.key", "---------");
    a.run("push").fails(1, "cannot read id.key");
    a.run("status").ok().prints("id.key (it cannot be read)");
    a.delete("id.key")
        .chmod("secrets", "---------")
        .run("push", "--prune", "--yes")
        .fails(1, "cannot read secrets");
    a.chmod("secrets", "rwx------")
        .write("data/.env", "x")
        .chmod("data", "---------")
        .run("push")
        .ok()
        .says("warning: cannot look inside data");
    a.write("new/secrets/y", "y")
        .chmod("new/secrets", "---------")
        .run("push")
        .fails(1, "cannot read new/secrets");
    assertThat(team.first().chmod("secrets", "rwx------").storedPaths())
        .containsExactly(".env", "secrets/x");
  }

  @Test
  void aReadOnlyFolderKeepsOnlyItsOwnFilesBack() {
    Team team = Team.onFolder(temp);
    team.first().write(".env", "A=1\n").write("secrets/x", "x").run("push").ok();
    Shell b =
        Installation.unprivileged(team.join("b"))
            .write("secrets/other", "y")
            .chmod("secrets", "r-x------");
    b.run("pull").fails(1, "cannot change secrets/x: permission denied").prints("write .env");
    b.chmod("secrets", "rwx------").run("pull").ok().printsOnly("write secrets/x");
  }

  @Test
  void onATerminalTheCredentialIsHiddenAndOutputHasColour() throws Exception {
    Team team = Team.onFolder(temp);
    team.first().write(".env", "A=1\n").run("push").ok();
    Shell b = Installation.on(team.cloneOn("b"));
    try (Terminal terminal =
        new Terminal(
            b,
            "git ignoresync activate >/dev/null; stty -a; git ignoresync pull -n; NO_COLOR=1 git"
                + " ignoresync pull")) {
      terminal.await("will not be shown");
      terminal.type(team.credential().replaceAll("(.{80})", "$1\n") + "\n");
      assertThat(terminal.awaitExit())
          .contains("Joined", " echo ", "\033[32mwrite", "\nwrite ")
          .doesNotContain(team.credential().substring(20, 40));
    }
  }

  private static void syncsBetweenTwoClones(Team team) {
    Shell a =
        team.first()
            .write(".env", "A=1\n")
            .chmod(".env", "rw-r-----")
            .write("süß/.env.日本", "B=2\n");
    a.run("set", "[\"**/.env*\"]").ok();
    a.run("push").ok();
    Shell b = team.join("b");
    Result pull = b.run("pull").ok().printsOnly("write .env", "write süß/.env.日本");
    assertThat(pull.err()).isEqualTo("Pulled 2 changes from revision 2.\n");
    assertThat(b.read(".env") + b.read("süß/.env.日本")).isEqualTo("A=1\nB=2\n");
    assertThat(b.mode(".env")).isEqualTo("rw-r-----");
    assertThat(b.git("status", "--porcelain")).isEmpty();
  }
}
