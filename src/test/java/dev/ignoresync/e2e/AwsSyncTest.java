package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(AwsEmulator.class)
class AwsSyncTest {
  @TempDir Path temp;
  private AwsEndpoint aws;
  private Team team;
  private Shell a;
  private Shell b;

  @BeforeEach
  void pushOneFile(AwsEndpoint endpoint) {
    aws = endpoint;
    team = Team.onAws(temp, aws.url());
    a = team.first();
    b = team.join("b");
    a.write(".env", "A=1\n").run("push").ok();
    aws.takeRequests();
  }

  @Test
  void eachCommandMakesOnlyTheRequestsThatItNeeds() {
    b.run("pull").ok();
    assertThat(aws.takeRequestNames()).containsExactly("GET head", "Decrypt", "GET pack");
    for (String command : List.of("pull", "push", "status", "preview")) {
      b.run(command).ok();
      assertThat(aws.takeRequests())
          .singleElement()
          .matches(request -> request.headers().containsKey("if-none-match"));
    }
    b.delete(".env").run("pull").ok();
    assertThat(aws.takeRequestNames()).containsExactly("GET head", "Decrypt", "GET pack");
    b.write(".env", "A=2\n").write("x.key", "k").run("push").ok();
    assertThat(aws.takeRequestNames())
        .hasSize(5)
        .startsWith("GET head", "Decrypt")
        .contains("PUT pack", "PUT revision")
        .endsWith("PUT head");
  }

  @Test
  void theMasterKeyAloneDecryptsNothing() {
    aws.on("Decrypt", request -> Answer.kmsError("AccessDeniedException"));
    b.run("pull").fails(4, "denied kms:Decrypt");
    a.delete(".env").run("pull").fails(4, "denied kms:Decrypt");
    aws.on(
        "Decrypt",
        request ->
            new Answer(
                200,
                Map.of(),
                "{\"Plaintext\":\"" + Base64.getEncoder().encodeToString(new byte[32]) + "\"}"));
    b.run("pull").fails(5);
    assertThat(b.path(".env")).doesNotExist();
  }

  @Test
  void awsAccessAloneDecryptsNothing() {
    Credential real = Credential.parse(team.credential());
    Environment guess =
        Environment.joining(
            "default",
            new Credential(real.location(), real.secretId(), MasterKey.generate(1)),
            Optional.empty());
    b.stateFile().update(state -> state.with(guess));
    b.run("pull").fails(4, "which this machine does not have");
  }

  @Test
  void noRequestShowsANameAPatternOrContent() {
    a.git("remote", "set-url", "origin", "https://example.invalid/MARKERNAME");
    a.write("MARKERPATH.key", "MARKERCONTENT").run("set", "*.key", "MARKERPATTERN").ok();
    a.run("push").ok();
    assertThat(aws.takeRequests())
        .hasSizeGreaterThan(8)
        .allSatisfy(
            request ->
                assertThat(request.toString())
                    .doesNotContainIgnoringCase("marker")
                    .doesNotContain("User a"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PUT head", "PUT pack", "PUT revision"})
  void aWriteWhoseAnswerIsLostIsNotMadeTwice(String write) {
    aws.once(
        write,
        request -> {
          aws.forward(request);
          return Answer.s3Error(503, "SlowDown");
        });
    a.write(".env", "A=2\n").run("push").ok().says("as revision 3");
    b.run("pull").ok().says("revision 3");
    assertThat(a.write(".env", "A=3\n").states()).containsEntry(".env", "edited");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PUT head", "PUT pack", "PUT revision"})
  void aWriteThatKeepsFailingLeavesTheOldRevision(String write) {
    aws.on(write, request -> Answer.s3Error(500, "InternalError"));
    a.write(".env", "A=2\n").run("push").fails(6, "InternalError");
    b.run("pull").ok().says("revision 2");
    aws.behave();
    a.run("push").ok().says("as revision 3");
  }

  @Test
  void aLostRaceIsPlannedAgainWithoutASecondUpload() {
    b.write("b.key", "b");
    aws.once(
        "PUT head",
        request -> {
          b.run("push").ok();
          aws.takeRequests();
          return aws.forward(request);
        });
    a.write("a.key", "a").run("push").ok().says("as revision 4");
    assertThat(aws.takeRequestNames()).doesNotContain("PUT pack", "Decrypt");
    assertThat(a.storedPaths()).containsExactly(".env", "a.key", "b.key");
  }

  @Test
  void aRaceOverTheSameFileIsAConflict() {
    b.run("pull").ok();
    aws.once(
        "PUT head",
        request -> {
          b.write(".env", "A=b\n").run("push").ok();
          return aws.forward(request);
        });
    a.write(".env", "A=a\n").run("push").fails(3, "conflict");
  }

  @Test
  void aFileThatChangesBetweenScanAndUploadIsReadAgain() {
    aws.once(
        "Decrypt",
        request -> {
          a.write(".env", "A=3\n");
          return aws.forward(request);
        });
    a.write(".env", "A=2\n").run("push").ok();
    b.run("pull").ok();
    assertThat(b.read(".env")).isEqualTo("A=3\n");
  }

  @Test
  void aPullThatMissesAPackReadsTheHeadAgain() {
    aws.once(
        "GET pack",
        request -> {
          a.write(".env", "A=2\n").run("push").ok();
          return Answer.s3Error(404, "NoSuchKey");
        });
    b.run("pull").ok().says("revision 3");
  }

  @Test
  void anUnreachableEndpointIsExitSix() {
    b.with("AWS_ENDPOINT_URL", "http://127.0.0.1:1").run("pull").fails(6, "unreachable");
    b.with("AWS_ENDPOINT_URL_KMS", "http://127.0.0.1:1")
        .run("pull")
        .fails(6, "KMS key", "unreachable");
  }
}
