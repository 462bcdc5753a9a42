package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EnvironmentsTest extends TwoMachines {
  @Test
  void theFlagBeatsTheVariableWhichBeatsGitsConfigWhichCanGoByFolder() {
    List<String> work = b.keyIds();
    b.run("bootstrap", "--environment", "personal", "--folder", "../personal").ok();
    b.write("../personal-config", "[ignoresync]\nenvironment = personal\n")
        .git("config", "--global", "includeIf.gitdir:~/hobby/.path", "~/personal-config");
    b.git("clone", "-q", team.remote().toString(), "../hobby/app");
    Shell hobby = b.cd("../hobby/app");

    assertThat(b.keyIds()).isEqualTo(work);
    assertThat(hobby.keyIds()).hasSize(1).isNotEqualTo(work);
    assertThat(hobby.storedPaths()).isEmpty();
    assertThat(hobby.with("IGNORESYNC_ENVIRONMENT", "default").keyIds()).isEqualTo(work);
    hobby
        .with("IGNORESYNC_ENVIRONMENT", "personal")
        .run("--environment", "default", "pull")
        .ok()
        .printsOnly("write .env");
  }

  @Test
  void oneWorkTreeKeepsASeparateBaseForEachEnvironment() {
    Shell personal = b.with("IGNORESYNC_ENVIRONMENT", "personal");
    personal.run("bootstrap", "--folder", "../personal").ok();
    personal.run("set", ".env").ok();
    personal.write(".env", "A=2\n").run("push").ok().neverShows("warning");
    assertThat(b.states()).containsEntry(".env", "edited");
  }

  @Test
  void aCredentialOfAnotherEnvironmentNeedsItsOwnName() {
    String foreign = team.machine("other").run("bootstrap", "--folder", "store").ok().out();
    Map<Path, Digest> before = Io.snapshot(temp);
    b.answer(foreign, "activate")
        .fails(2, "another Environment", "--environment NAME")
        .neverShows(foreign.substring(20, 60));
    b.answer(foreign, "activate", "--environment", "../x")
        .fails(2, "cannot be an Environment's name");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
    b.answer(foreign, "activate", "--environment", "other").ok();
  }

  @Test
  void withNoKeystoreAFileIsUsedAndThatIsSaidOnce() {
    Shell server =
        team.cloneOn("server")
            .without("IGNORESYNC_KEYSTORE")
            .with("DBUS_SESSION_BUS_ADDRESS", "unix:path=/dev/null");
    server
        .with("IGNORESYNC_KEYSTORE", "os")
        .answer(team.credential(), "activate")
        .fails(4, "has no keystore");
    server.with("IGNORESYNC_KEYSTORE", "vault").run("list").fails(2, "os or file");
    server.answer(team.credential(), "activate").ok().says("has no keystore", "owner-only file");
    server.run("rotate").ok().neverShows("keystore");
    server.run("pull").ok().neverShows("keystore");
  }
}
