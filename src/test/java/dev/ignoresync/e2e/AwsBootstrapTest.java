package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(AwsEmulator.class)
class AwsBootstrapTest {
  private AwsEndpoint aws;
  private Team team;
  private Shell a;

  @BeforeEach
  void cloneOnly(AwsEndpoint endpoint, @TempDir Path temp) {
    aws = endpoint;
    team = new Team(temp, shell -> shell.with("AWS_ENDPOINT_URL", endpoint.url()));
    a = team.first();
  }

  @Test
  void showsAccountAndRegionAsksAndShowsProgress() {
    Result result =
        a.answer("y\n", "bootstrap", "--region", "eu-west-1")
            .ok()
            .says(
                "AWS account: ",
                "Region:      eu-west-1",
                "[y/N]",
                "CREATE_COMPLETE",
                "Policy for members:       arn:");
    assertThat(result.out()).matches("ignoresync_1_\\w+\n");
    a.run("set", ".env").ok();
    a.run("push", "--region", "us-east-1").fails(2, "contradicts", "eu-west-1");
  }

  @Test
  void decliningCreatesNothingAndTheRegionComesFromFlagVariableProfileOrDefault() {
    Shell bare = a.without("AWS_REGION");
    bare.run("bootstrap").fails(3, "Region:      us-east-1", "nothing was created").printsOnly();
    bare.write("../.aws/config", "\uFEFF[default]\r\nregion = eu-north-1\r\n")
        .run("bootstrap")
        .fails(3, "eu-north-1");
    bare.with("AWS_DEFAULT_REGION", "eu-west-2").run("bootstrap").fails(3, "eu-west-2");
    a.with("AWS_REGION", "eu-west-3")
        .run("bootstrap", "--region", "us-west-2")
        .fails(3, "us-west-2");
    a.run("bootstrap", "--region", "Frankfurt").fails(2, "not an AWS region");
    assertThat(aws.takeRequestNames()).containsOnly("GetCallerIdentity");
    assertThat(a.path("../.config")).doesNotExist();
  }

  @Test
  void anInterruptedRunResumesWithTheSameStackAndKey() {
    aws.on(
        "CreateStack",
        request -> {
          aws.forward(request);
          return Answer.DROP;
        });
    a.run("bootstrap", "--yes", "--region", "eu-west-1").fails(6).printsOnly();
    Set<String> stacks = stackNames();
    a.run("status").fails(4, "did not finish");

    aws.behave();
    team.bootstrap("--yes").withPatterns();
    assertThat(aws.takeRequestNames()).doesNotContain("CreateStack");
    assertThat(stacks).containsExactly(Credential.parse(team.credential()).secretId().publicName());
  }

  @Test
  void aFailedStackGivesTheResourcesReasonAndIsReplacedByTheNextRun() {
    aws.on(
        "DescribeStacks",
        request -> {
          Answer real = aws.forward(request);
          return real.withBody(real.body().replace("CREATE_COMPLETE", "ROLLBACK_COMPLETE"));
        });
    aws.on(
        "DescribeStackEvents",
        request ->
            new Answer(
                200,
                Map.of(),
                "<DescribeStackEventsResponse><DescribeStackEventsResult><StackEvents>"
                    + failedEvent("Bucket", "Resource creation cancelled")
                    + failedEvent("Key", "Key quota exceeded")
                    + "</StackEvents></DescribeStackEventsResult></DescribeStackEventsResponse>"));
    a.run("bootstrap", "--yes")
        .fails(1, "ROLLBACK_COMPLETE: Key (AWS::Some::Thing) failed: Key quota exceeded", "resumes")
        .printsOnly();

    // The emulator's stack did not really roll back, so deleting it keeps what it made.
    aws.takeRequests();
    aws.on(
        "DeleteStack",
        request -> {
          aws.behave();
          aws.on("DescribeStacks", describe -> Answer.queryError(400, "ValidationError"));
          aws.on(
              "CreateStack",
              create -> {
                aws.behave();
                return new Answer(
                    200,
                    Map.of(),
                    "<CreateStackResponse><CreateStackResult><StackId>id</StackId></CreateStackResult></CreateStackResponse>");
              });
          return new Answer(200, Map.of(), "<DeleteStackResponse/>");
        });
    team.bootstrap("--yes").withPatterns();
    assertThat(aws.takeRequestNames())
        .containsSubsequence("DeleteStack", "CreateStack", "PUT environment");
  }

  @Test
  void someoneWhoMayNotCreateStacksIsToldWhatToAskForAndCanStillUseAFolder() {
    aws.on("CreateStack", request -> Answer.queryError(403, "AccessDenied"));
    Result denied =
        a.run("bootstrap", "--yes").fails(4, "denied cloudformation:CreateStack", "administrator");
    String stack = stackNames().iterator().next();
    denied.says("as the stack " + stack);
    a.run("bootstrap", "--folder", "../store").ok().says("did not finish", stack);
  }

  @Test
  void withoutALoginOrAnEndpointItSaysSoAndKeepsNothing() {
    a.without("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY")
        .run("bootstrap", "--yes")
        .fails(4, "no AWS login", "--folder");
    a.run("bootstrap", "--yes", "--profile", "typo").fails(4, "no AWS profile named 'typo'");
    a.with("AWS_ENDPOINT_URL", "http://127.0.0.1:1")
        .run("bootstrap", "--yes")
        .fails(6, "unreachable", "refused");
    for (String url : List.of("localhost:1", "http://127.0.0.1:99999", "http://[::1")) {
      a.with("AWS_ENDPOINT_URL", url).run("bootstrap", "--yes").fails(2, "AWS_ENDPOINT_URL");
    }
    assertThat(a.path("../.config")).doesNotExist();
  }

  private Set<String> stackNames() {
    return aws.takeRequests().stream()
        .filter(request -> request.what().equals("CreateStack"))
        .map(request -> request.body().replaceFirst("(?s).*StackName=([^&]*).*", "$1"))
        .collect(Collectors.toSet());
  }

  private static String failedEvent(String resource, String reason) {
    return "<member><EventId>%s</EventId><LogicalResourceId>%s</LogicalResourceId><ResourceType>AWS::Some::Thing</ResourceType><ResourceStatus>CREATE_FAILED</ResourceStatus><ResourceStatusReason>%s</ResourceStatusReason></member>"
        .formatted(resource, resource, reason);
  }
}
