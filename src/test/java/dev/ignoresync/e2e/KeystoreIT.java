package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Desktop;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeystoreIT {
  private static final String STATE = "../.config/ignoresync/state";

  @TempDir Path temp;
  private Team team;
  private Desktop desktop;
  private Shell b;

  @BeforeEach
  void startBus() {
    team = Team.onFolder(temp);
    team.first().write(".env", "A=1\n").run("push").ok();
    desktop = new Desktop(Installation.on(team.cloneOn("b")));
    b = desktop.shell();
  }

  @AfterEach
  void stopBus() {
    if (desktop != null) {
      desktop.close();
    }
  }

  @Test
  void theKeystoreSealsTheStateAndIsEmptiedByLeave() {
    desktop.withUnlockedKeyring();
    activate(b).ok().neverShows("warning");
    b.run("pull").ok().printsOnly("write .env");
    assertThat(items()).hasSize(1);
    assertThat(Bytes.of(Io.get(() -> Files.readAllBytes(b.path(STATE)))).toString())
        .doesNotContain(items().get(0));
    b.without("DBUS_SESSION_BUS_ADDRESS").run("list").fails(4, "not reachable from here");
    b.without("DBUS_SESSION_BUS_ADDRESS")
        .with("XDG_RUNTIME_DIR", b.home().toString())
        .run("list")
        .ok();

    b.run("leave", "--yes").ok();
    assertThat(items()).isEmpty();
  }

  @Test
  void aLockedKeystoreIsAnErrorThatNeverReplacesTheState() {
    desktop.withUnlockedKeyring();
    activate(b).ok();
    desktop.lock();
    Map<Path, Digest> before = Io.snapshot(b.path("../.config"));
    b.run("pull").fails(4, "keystore is locked", "Unlock");
    activate(b).fails(4, "locked");
    activate(b.with("IGNORESYNC_KEYSTORE", "file")).fails(4, "locked");
    assertThat(Io.snapshot(b.path("../.config"))).isEqualTo(before);

    activate(b.delete("../.config")).fails(4, "locked");
    assertThat(b.path(STATE)).doesNotExist();
    b.with("IGNORESYNC_CREDENTIAL", team.credential()).run("pull").ok();
  }

  @Test
  void aKeystoreThatHangsOrHasLostItsItemIsAnErrorToo() {
    desktop.withUnlockedKeyring();
    activate(b).ok();
    Map<Path, Digest> before = Io.snapshot(b.path("../.config"));
    desktop.signalKeyring("STOP");
    b.run("list").fails(4, "does not answer");
    desktop.signalKeyring("CONT");
    b.exec(Programs.require("secret-tool"), "clear", "service", "ignoresync").ok();
    activate(b).fails(4, "did not give the key", "move the State's file aside");
    assertThat(Io.snapshot(b.path("../.config"))).isEqualTo(before);
  }

  @Test
  void processesThatChangeTheStateAtOnceLoseNoKey() {
    desktop.withUnlockedKeyring();
    List<String> credentials =
        IntStream.range(0, 4).mapToObj(i -> team.first().run("rotate").ok().out()).toList();
    Io.atOnce(credentials.size(), i -> b.answer(credentials.get(i), "activate"))
        .forEach(Result::ok);
    assertThat(b.keyIds()).isEqualTo(team.first().keyIds().subList(1, 5));
    assertThat(items()).hasSize(1);
  }

  @Test
  void aBusWithoutTheServiceMeansAFileWhichMovesOnlyWhenAsked() {
    activate(b).ok().says("has no keystore");
    desktop.withUnlockedKeyring();
    activate(b).ok();
    assertThat(items()).isEmpty();
    activate(b.with("IGNORESYNC_KEYSTORE", "os")).ok();
    assertThat(b.run("check").ok().out()).contains("sealed by the keystore");
    activate(b.with("IGNORESYNC_KEYSTORE", "file")).ok().says("move out of the keystore");
    assertThat(items()).isEmpty();
    b.without("DBUS_SESSION_BUS_ADDRESS").run("pull").ok();
  }

  private Result activate(Shell shell) {
    return shell.answer(team.credential(), "activate");
  }

  /** The secrets of our items in the keyring. */
  private List<String> items() {
    return b.exec(Programs.require("secret-tool"), "search", "--all", "service", "ignoresync")
        .out()
        .lines()
        .filter(line -> line.startsWith("secret = "))
        .map(line -> line.substring(9))
        .toList();
  }
}
