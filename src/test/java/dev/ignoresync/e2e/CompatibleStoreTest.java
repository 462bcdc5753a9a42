package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.RandomId;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(AwsEmulator.class)
class CompatibleStoreTest {
  private final String bucket = "compatible-" + RandomId.next();
  private AwsEndpoint aws;
  private Team team;
  private Shell a;

  @BeforeEach
  void makeBucket(AwsEndpoint endpoint, @TempDir Path temp) {
    aws = endpoint;
    aws.s3("PUT", "/" + bucket, "");
    team = new Team(temp, UnaryOperator.identity());
    a = team.first();
  }

  @Test
  void syncsWithPlainS3RequestsToTheCredentialsEndpoint() {
    team.bootstrap("--bucket", bucket, "--endpoint", aws.url() + "/").withPatterns();
    a.write(".env", "A=1\n").run("push").ok();
    Shell b = team.join("b");
    b.run("pull").ok().printsOnly("write .env");
    b.run("check", "--deep").ok().neverShows("stack");
    assertThat(aws.takeRequests())
        .allMatch(request -> request.path().startsWith("/" + bucket))
        .allSatisfy(
            request ->
                assertThat(request.headers().keySet())
                    .noneMatch(
                        name ->
                            name.matches(
                                "x-amz-(checksum|expected|sdk-checksum|decoded|trailer).*")));
    team.machine("c")
        .run("bootstrap", "--bucket", bucket, "--endpoint", aws.url())
        .fails(2, "already holds an Environment");
  }

  @Test
  void saysThatThereIsNoSecondFactorAndSignsForTheGivenRegion() {
    bootstrap("--region", "auto").ok().says("no KMS");
    a.run("set", ".env").ok();
    assertThat(aws.takeRequests())
        .allMatch(request -> request.headers().get("authorization").contains("/auto/s3/"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"if-match", "if-none-match"})
  void refusesAStoreThatIgnoresACondition(String header) {
    aws.on("PUT other", request -> aws.forward(request.without(header)));
    bootstrap().fails(2, "ignores conditional writes").printsOnly();
    assertThat(aws.s3("GET", "/" + bucket, "")).doesNotContain("<Key>");
    assertThat(a.path("../.config")).doesNotExist();
  }

  @Test
  void refusesAStoreThatRejectsConditionsAndOtherMistakes() {
    a.run("bootstrap", "--bucket", "no-such-bucket", "--endpoint", aws.url())
        .fails(6, "does not exist");
    a.run("bootstrap", "--bucket", "s3://" + bucket, "--endpoint", aws.url())
        .fails(2, "not a bucket's name");
    a.run("bootstrap", "--bucket", bucket, "--endpoint", "http://me:hunter2@127.0.0.1:1")
        .fails(2, "--endpoint")
        .neverShows("hunter2");
    a.run("bootstrap", "--bucket", bucket).fails(2, "go together");
    bootstrap("--folder", "../x").fails(2, "cannot go with");
    aws.on("PUT other", request -> AwsEndpoint.Answer.s3Error(501, "NotImplemented"));
    bootstrap().fails(2, "does not support conditional writes");
  }

  private Result bootstrap(String... more) {
    return a.run(
        Stream.concat(
                Stream.of("bootstrap", "--bucket", bucket, "--endpoint", aws.url()),
                Stream.of(more))
            .toArray(String[]::new));
  }
}
