package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Location;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens what an earlier build wrote, with throwaway keys. Those files never change: a build that
 * fails here has broken what users stored. The store has four revisions, a removal, and a rewrap
 * before the last. The work tree had overwritten one edit, held another, and was left by a killed
 * run.
 */
class FrozenFormatTest {
  private static final Path FROZEN = Path.of("src/test/resources/format-1").toAbsolutePath();

  @TempDir Path temp;
  private Shell clone;

  @BeforeEach
  void copy() {
    Shell home = Shell.machine(temp.resolve("home"));
    home.exec("cp", "-R", FROZEN.resolve("store").toString(), "store").ok();
    home.git("init", "-q", "app");
    clone = home.cd("app").write(".git/info/exclude", ".env*\nsecrets/\n");
    clone.git("remote", "add", "origin", "https://example.invalid/owner/app");
  }

  @Test
  void theStoreOpensWholeAndTakesAnotherRevision() {
    activate("credential-2").run("pull").ok();
    assertThat(clone.storedPaths())
        .containsExactly(".env", "secrets/clé.sh", "secrets/empty", "secrets/large");
    assertThat(clone.read(".env")).isEqualTo("A=3\n");
    assertThat(clone.mode("secrets/clé.sh")).isEqualTo("rwxr-xr-x");
    assertThat(clone.path("secrets/empty")).isEmptyFile();
    assertThat(clone.path("secrets/large"))
        .hasDigest("SHA-256", "152b98f63b743099431547126d2419c33ddd20351f3835a7a1133d219ab7f3e3");
    assertThat(clone.run("log").ok().out()).contains("Author", "host");
    clone.run("check", "--deep").ok();

    clone.run("restore", "--revision", "2", ".env", ".env.old").ok();
    assertThat(clone.read(".env") + clone.read(".env.old")).isEqualTo("A=1\nOLD=1\n");
    clone.run("push", ".env").ok().says("as revision 5");
  }

  @Test
  void theKeyFromBeforeTheRewrapOpensNothing() {
    activate("credential-1").run("pull").fails(4, "which this machine does not have");
  }

  @Test
  void theStateRecordsAndBackupsOpen() {
    clone.write("../.config/ignoresync/state", bytesOf(FROZEN.resolve("state")));
    assertThat(clone.keyIds())
        .containsExactly(
            credential("credential-1").key().id().toString(),
            credential("credential-2").key().id().toString());
    activate("credential-2")
        .exec("cp", "-R", FROZEN.resolve("records").toString(), ".git/ignoresync")
        .ok();
    clone.write(".env", "A=3\n").chmod(".env", "rw-------");

    Result status = clone.run("status", "--json").ok().says("an earlier run was cut off");
    assertThat(clone.read(".env")).isEqualTo("A=private\n");
    assertThat(status.files("state"))
        .containsEntry(".env", "edited")
        .containsEntry("secrets/large", "deleted");
    assertThat(status.files("held")).containsEntry(".env", "true");
    clone.run("undo").ok();
    assertThat(clone.read(".env")).isEqualTo("A=never pushed\n");
  }

  @Test
  void credentialsOfEveryKindKeepTheirMeaning() {
    assertThat(credential("credential-aws").location())
        .isEqualTo(new Location.Aws("aws", "eu-central-1", "123456789012"));
    assertThat(credential("credential-aws").secretId().publicName())
        .isEqualTo("ignoresync-1dfad65f924f1ed3fa9babf3");
    assertThat(credential("credential-compatible").location())
        .isEqualTo(new Location.Compatible("http://127.0.0.1:9000", "bucket", "auto"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "store/environment",
        "/head",
        "/revisions/",
        "/packs/",
        "ignoresync/state",
        "/record-"
      })
  void aNewerVersionIsRefusedByNameAndLeftAsItIs(String kind) {
    activate("credential-2").run("set", "--add", "*.key").ok();
    clone.run("status").ok();
    for (Path file : Io.filesIn(clone.home())) {
      if (file.toString().contains(kind)) {
        byte[] bytes = bytesOf(file);
        bytes[4] = 2;
        clone.write(file.toString(), bytes);
      }
    }
    Map<Path, Digest> before = Io.snapshot(clone.path("../store"));
    clone.run("restore", "--revision", "2").fails(5, "has format version 2", "Upgrade ignoresync");
    assertThat(Io.snapshot(clone.path("../store"))).isEqualTo(before);
  }

  @Test
  void aNewerCredentialIsRefusedByName() {
    clone
        .answer(
            credential("credential-2").reveal().replace("ignoresync_1_", "ignoresync_2_"),
            "activate")
        .fails(2, "format version 2");
  }

  private Shell activate(String credential) {
    clone.feed(bytesOf(FROZEN.resolve(credential)), "activate", "--folder", "../store").ok();
    return clone;
  }

  private static Credential credential(String name) {
    return Credential.parse(new String(bytesOf(FROZEN.resolve(name)), UTF_8));
  }

  private static byte[] bytesOf(Path file) {
    return Io.get(() -> Files.readAllBytes(file));
  }
}
