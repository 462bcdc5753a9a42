package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.model.Location;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.RawServer;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(AwsEmulator.class)
class AwsAccessTest {
  @TempDir Path temp;
  private AwsEndpoint aws;
  private Team team;
  private Shell a;

  @BeforeEach
  void pushOneFile(AwsEndpoint endpoint) {
    aws = endpoint;
    team = Team.onAws(temp, aws.url());
    a = team.first();
    a.write(".env", "A=1\n").run("push").ok();
    a.delete(".env");
  }

  @Test
  void theFlagBeatsKeysWhichBeatTheVariableWhichBeatsGitsConfigWhichBeatsWhatIsRemembered() {
    a.write(
        "../.aws/credentials",
        Stream.of("default", "flag", "variable", "config", "remembered")
            .map(
                name ->
                    "[%s]\naws_access_key_id = %s\naws_secret_access_key = x\n"
                        .formatted(name, name))
            .collect(Collectors.joining()));
    Shell keyless = a.without("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY");
    assertSignedBy("default", keyless);
    keyless.answer(team.credential(), "activate", "--profile", "remembered").ok();
    a.with("AWS_PROFILE", "variable").answer(team.credential(), "activate").ok();
    assertSignedBy("remembered", keyless);
    a.git("config", "ignoresync.profile", "config");
    assertSignedBy("config", keyless);
    assertSignedBy("variable", keyless.with("AWS_PROFILE", "variable"));
    assertSignedBy("testing", a.with("AWS_PROFILE", "variable"));
    assertSignedBy("flag", a.with("AWS_PROFILE", "variable"), "--profile", "flag");
  }

  @Test
  void aCredentialProcessIsRunAndWhatItPrintsStaysOutOfErrors() {
    a.write(
            "../login.json",
            "{\"Version\":1,\"AccessKeyId\":\"process\",\"SecretAccessKey\":\"hunter2\"}")
        .write(
            "../.aws/config",
            "[profile p]\ncredential_process = cat "
                + a.path("../login.json")
                + "\n"
                + "[profile mfa]\n"
                + "role_arn = arn:aws:iam::1:role/r\n"
                + "source_profile = p\n"
                + "mfa_serial = x\n");
    assertSignedBy("process", a, "--profile", "p");
    a.with("AWS_SESSION_TOKEN", "hunter2\nmore")
        .run("pull", "-v")
        .exits(4)
        .says("line break")
        .neverShows("hunter2");
    a.run("check", "--profile", team.credential())
        .exits(1)
        .neverShows(team.credential().substring(20));
    a.run("pull", "--profile", "mfa").fails(4, "MFA", "export-credentials");
    a.write("../login.json", "hunter2 is not JSON")
        .run("pull", "--profile", "p", "-v")
        .exits(4)
        .says("credential_process")
        .neverShows("hunter2");
    a.write("../.aws/config", "[profile p]\nhunter2\n")
        .run("pull", "-v")
        .exits(2)
        .says("config is malformed", "line 2")
        .neverShows("hunter2");
  }

  @ParameterizedTest
  @CsvSource({
    "400, ExpiredToken, has expired, Export fresh keys",
    "403, InvalidAccessKeyId, was refused, --profile",
    "403, AccessDenied, denied s3:GetObject, member policy",
    "403, RequestTimeTooSkewed, clock is wrong, Set the clock"
  })
  void aRefusalFromS3SaysWhatHappenedAndWhatToDo(int status, String code, String what, String fix) {
    aws.on("GET head", request -> Answer.s3Error(status, code));
    a.run("pull").fails(4, what, fix);
  }

  @ParameterizedTest
  @CsvSource({
    "DisabledException, is disabled, aws kms enable-key",
    "KMSInvalidStateException, scheduled for deletion, cancel-key-deletion",
    "AccessDeniedException, denied kms:Decrypt, member policy"
  })
  void aRefusalFromKmsSaysWhatHappenedAndWhatToDo(String code, String what, String fix) {
    aws.on("Decrypt", request -> Answer.kmsError(code));
    a.run("pull").fails(4, what, fix);
    a.run("rm", "--yes").fails(4, what);
  }

  @Test
  void aBadSignatureWithAFarOffDateIsTheClock() throws IOException {
    String date =
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            ZonedDateTime.now(ZoneOffset.UTC).minusSeconds(3630));
    String body = "{\"__type\":\"InvalidSignatureException\"}";
    try (RawServer kms =
        new RawServer(
            (request, socket) ->
                socket
                    .getOutputStream()
                    .write(
                        ("HTTP/1.1 400 Bad\r\nDate: "
                                + date
                                + "\r\nConnection: close\r\nContent-Length: "
                                + body.length()
                                + "\r\n\r\n"
                                + body)
                            .getBytes(UTF_8)))) {
      a.with("AWS_ENDPOINT_URL_KMS", "http://127.0.0.1:" + kms.port())
          .run("pull")
          .fails(4, "clock is wrong, by 60 minutes");
    }
  }

  @Test
  void aMemberFromAnotherAccountNamesTheEnvironmentsAndIsToldIfThatIsWhyItIsDenied() {
    String account = ((Location.Aws) Credential.parse(team.credential()).location()).account();
    aws.on(
        "GetCallerIdentity",
        request -> {
          Answer real = aws.forward(request);
          return real.withBody(real.body().replace(account, "999999999999"));
        });
    aws.takeRequests();
    team.join("b").run("pull").ok();
    assertThat(aws.takeRequests())
        .allMatch(
            request ->
                account.equals(request.headers().get("x-amz-expected-bucket-owner"))
                    || request.body().contains("arn:aws:kms:us-east-1:" + account + ":alias/"));
    assertThat(a.run("check").ok().out()).contains("not looked at");

    aws.on("GET head", request -> Answer.s3Error(403, "AccessDenied"));
    a.run("pull")
        .fails(
            4,
            "gives account 999999999999, and the Environment is in account " + account,
            "--profile");
  }

  @Test
  void anotherPartitionGetsItsOwnArns() {
    Shell china = a.with("IGNORESYNC_ENVIRONMENT", "china").write(".env", "A=1\n");
    china.run("bootstrap", "--yes", "--region", "cn-north-1").ok();
    china.run("set", ".env").ok();
    aws.takeRequests();
    china.run("push").ok();
    assertThat(aws.takeRequests())
        .anyMatch(request -> request.body().contains("arn:aws-cn:kms:cn-north-1:"));
  }

  @Test
  void anInterruptedRmLeavesAnEmptyRepositoryAndFinishesWhenRunAgain() {
    aws.on("DELETE pack", request -> Answer.s3Error(503, "SlowDown"));
    a.run("rm", "--yes").fails(6);
    assertThat(team.join("b").storedPaths()).isEmpty();
    aws.behave();
    a.run("rm", "--yes").ok();
    assertThat(aws.s3("GET", "/" + Credential.parse(team.credential()).secretId().publicName(), ""))
        .containsOnlyOnce("<Key>");
  }

  private void assertSignedBy(String keyId, Shell shell, String... flags) {
    aws.takeRequests();
    shell.run(Stream.concat(Stream.of("status"), Stream.of(flags)).toArray(String[]::new)).ok();
    assertThat(aws.takeRequests())
        .isNotEmpty()
        .allMatch(
            request ->
                request.headers().get("authorization").contains("Credential=" + keyId + "/"));
  }
}
