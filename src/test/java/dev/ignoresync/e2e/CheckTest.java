package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import dev.ignoresync.keys.Credential;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(AwsEmulator.class)
class CheckTest {
  @TempDir Path temp;

  @Test
  void allIsOkOnAwsAndNothingIsLeftBehind(AwsEndpoint aws) {
    Team team = Team.onAws(temp, aws.url());
    String bucket = "/" + Credential.parse(team.credential()).secretId().publicName();
    assertThat(names(team.first().run("check", "--json").ok(), true))
        .containsExactly(
            "state",
            "keys",
            "stack",
            "store HEAD",
            "store PUT",
            "store GET",
            "conditional write",
            "store DELETE",
            "key service",
            "repository",
            "hooks");
    assertThat(aws.s3("GET", bucket, "")).contains("environment").doesNotContain("probe");
    assertThat(names(team.first().cd("..").run("check", "--json").ok(), true))
        .doesNotContain("repository");
  }

  @Test
  void eachFaultIsReportedWithItsCauseAndTheRestStillRuns(AwsEndpoint aws) {
    Shell a = Team.onAws(temp, aws.url()).first();
    aws.on("DELETE other", request -> Answer.s3Error(403, "AccessDenied"));
    aws.on("GenerateDataKey", request -> Answer.kmsError("DisabledException"));
    aws.on("DescribeStacks", request -> Answer.queryError(400, "ValidationError"));
    assertThat(names(a.run("check", "--json").fails(1, "3 of 11 checks failed"), false))
        .containsExactly("stack", "store DELETE", "key service");
    assertThat(a.run("check").out())
        .contains(
            "NG  store DELETE",
            "denied s3:DeleteObject",
            "is disabled",
            "fix: ",
            "aws kms enable-key",
            "OK  store PUT");

    aws.behave();
    aws.on("PUT other", request -> aws.forward(request.without("if-match")));
    assertThat(names(a.run("check", "--json").exits(1), false))
        .containsExactly("conditional write");
    assertThat(
            names(
                a.with("AWS_ENDPOINT_URL", "http://127.0.0.1:1").run("check", "--json").exits(1),
                true))
        .containsExactly("state", "hooks");
  }

  @Test
  void keysThatNeedAttentionAreNg() {
    Team team = Team.onFolder(temp);
    Shell b = team.join("b");
    assertThat(names(team.cloneOn("c").run("check", "--json").exits(1), false))
        .containsExactly("state");
    assertThat(names(b.run("check", "--json", "--remote", "typo").exits(1), false))
        .containsExactly("repository");
    team.first().run("rotate").ok();
    assertThat(team.first().run("check").exits(1).out())
        .contains("NG  repository", "git ignoresync rewrap");
    assertThat(b.run("check").exits(1).out()).contains("NG  keys", team.first().keyIds().get(1));
  }

  @Test
  void deepNamesEachDamagedObjectAlsoInHistory() {
    Team team = Team.onFolder(temp);
    Shell a = team.first();
    a.write(".env", "A=1\n").run("push").ok();
    a.write(".env", "A=2\n").run("push").ok();
    assertThat(a.run("check", "--deep").ok().out()).contains("6 objects verified");

    for (Path object : Io.filesIn(team.head().getParent())) {
      if (!object.endsWith("head.previous")) {
        Io.flipByte(object, 1000);
        assertThat(a.cd("..").run("check", "--deep").exits(1).out())
            .containsPattern("NG  objects .*" + object.getFileName());
        Io.flipByte(object, 1000);
      }
    }
    Io.run(() -> Files.delete(team.packs().get(0)));
    a.run("check").ok();
    assertThat(a.run("check", "--deep").exits(1).out()).contains("is missing");
  }

  private static List<String> names(Result result, boolean ok) {
    return result.json().getAsJsonArray("checks").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(check -> check.get("ok").getAsBoolean() == ok)
        .map(check -> check.get("name").getAsString())
        .toList();
  }
}
