package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(AwsEmulator.class)
class CiModeTest {
  private static final String VARIABLE = "IGNORESYNC_CREDENTIAL";

  @TempDir Path temp;
  private AwsEndpoint aws;
  private Team team;
  private Shell ci;

  @BeforeEach
  void aShallowDetachedCloneWithATokenAndNoHome(AwsEndpoint endpoint) {
    aws = endpoint;
    team =
        new Team(temp, shell -> shell.with("AWS_ENDPOINT_URL", endpoint.url())).bootstrap("--yes");
    team.first().git("remote", "set-url", "origin", "git@example.invalid:Owner/App.git");
    team.withPatterns().first().write(".env", "A=1\n").run("push").ok();
    Shell runner = team.machine("ci");
    runner.git("clone", "-q", "--depth=1", "file://" + team.remote(), "app");
    ci =
        runner
            .cd("app")
            .with("HOME", temp.resolve("no-home").toString())
            .with(VARIABLE, team.credential() + "\n")
            .with("IGNORESYNC_KEYSTORE", "os");
    ci.git("checkout", "-q", "--detach");
    ci.git(
        "remote",
        "set-url",
        "origin",
        "https://x-access-token:ghs_SECRET@example.invalid/owner/app");
    aws.takeRequests();
  }

  @Test
  void pullPreviewAndStatusOnlyReadAndNoKeyReachesTheDisk() {
    for (String command : List.of("preview", "status", "pull")) {
      ci.run(command, "--verbose").ok().neverShows("ghs_SECRET", team.credential().substring(20));
    }
    assertThat(ci.read(".env")).isEqualTo("A=1\n");
    assertThat(aws.takeRequestNames()).containsOnly("GET head", "GET pack", "Decrypt");
    assertThat(temp.resolve("no-home")).doesNotExist();
    Credential credential = Credential.parse(team.credential());
    assertThat(Io.filesIn(ci.directory()))
        .allSatisfy(
            file ->
                assertThat(Files.readString(file, ISO_8859_1))
                    .doesNotContain(
                        team.credential(),
                        new String(credential.key().secret().reveal(), ISO_8859_1),
                        new String(credential.secretId().secret().reveal(), ISO_8859_1)));
  }

  @Test
  void pullOverwritesWithoutAskingAndTheRestRunsAsUsual() {
    ci.write(".env", "A=stale\n")
        .run("pull")
        .ok()
        .printsOnly("overwrite .env")
        .says("backup")
        .neverShows("Replace");
    ci.write("x.key", "k").run("push").ok();
    assertThat(ci.run("check").ok().out()).contains("from " + VARIABLE);
  }

  @Test
  void commandsAboutTheStateAreSkipped() {
    Map<Path, Digest> before = Io.snapshot(temp);
    for (String command :
        List.of("bootstrap", "activate", "deactivate", "list", "rotate", "leave")) {
      ci.answer("y\n", command).ok().says(command + " is skipped").printsOnly();
    }
    ci.run("list", "--json").ok().printsOnly("{\"skipped\":true}");
    assertThat(aws.takeRequests()).isEmpty();
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }

  @Test
  void severalCredentialsCarryAJobAcrossARotation() {
    String fresh = team.first().run("rotate").ok().out().strip();
    ci.with(VARIABLE, fresh + " , " + team.credential() + ",").run("pull").ok();
    team.first().run("rewrap").ok();
    ci.with(VARIABLE, "\"" + team.credential() + "\"\r\n\"" + fresh + "\"")
        .delete(".env")
        .run("pull")
        .ok();
    ci.run("pull").fails(4, "does not have");
  }

  @Test
  void aBadValueIsAnErrorThatDoesNotEchoItAndAnEmptyOneIsMentioned() {
    String cut = team.credential().substring(0, 90);
    ci.with(VARIABLE, cut)
        .run("pull", "-v", "--json")
        .exits(2)
        .says(VARIABLE + " is malformed", "cut short")
        .neverShows(cut.substring(20));
    ci.with(VARIABLE, "hunter2hunter2")
        .run("list")
        .fails(2, "not a Credential")
        .neverShows("hunter2");
    ci.with(VARIABLE, ",").run("pull").fails(2, "malformed");
    ci.with(VARIABLE, team.credential() + "," + cut).run("pull").fails(2, "value 2 of 2");
    String foreign = team.machine("other").run("bootstrap", "--folder", "store").ok().out();
    ci.with(VARIABLE, team.credential() + "," + foreign)
        .run("pull")
        .fails(2, "different Environments");
    ci.with(VARIABLE, "").run("pull").fails(4, "not activated", VARIABLE + " is set but empty");
    team.first().with(VARIABLE, " ").run("pull").ok();
  }
}
