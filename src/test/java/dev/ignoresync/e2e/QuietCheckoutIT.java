package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.ServedPage;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Spy;
import dev.ignoresync.testing.Team;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A checkout starts no JVM while nothing has changed, and misses no change. */
class QuietCheckoutIT extends Hooked {
  @Test
  void ourOwnCommandsAndEditsCostNoStart() {
    assertSilentWithoutJava();
    b.write(".env", "A=2\n").write("it's $(odd)\n.key", "k");
    assertSilentWithoutJava();
    b.run("push").ok();
    assertSilentWithoutJava();
    a.run("pull").ok();
    a.write(".env", "A=3\n").run("push").ok();
    b.run("pull").ok();
    assertSilentWithoutJava();
  }

  @Test
  void aPushFromThePageCostsNoStart() {
    try (ServedPage page = new ServedPage(b.write(".env", "A=2\n"))) {
      page.call("apply", "ticket", page.call("plan/push").ticket()).result();
      assertSilentWithoutJava();
    }
    assertThat(b.revision()).isEqualTo(3);
  }

  @Test
  void aHeadThatOnlyStatusHasSeenIsStillPulled() {
    a.write(".env", "A=2\n").run("push").ok();
    b.run("status").ok();
    checkout().says("pulled .env");
  }

  @Test
  void aChangedRecordWithdrawsTheStamp() {
    b.run("clean").ok();
    checkout();
    // The head and the files end up as the stamp has them. With a flag, no new one is written.
    b.run("pull", "--remote", "origin").ok();
    checkout(b.delete(".env")).says("pulled .env");
  }

  @Test
  void aMissingFileComesBack() {
    b.git("clean", "-qfX");
    checkout().says("pulled .env");
    assertSilentWithoutJava();
  }

  @Test
  void aFileThatBecomesIgnoredIsPulledWhereverTheRuleIs() {
    a.write(".git/info/exclude", "*.pem\n").write("tls.pem", "p").run("set", "--add", "*.pem").ok();
    a.run("push").ok();
    b.run("pull").ok();
    assertSilentWithoutJava();
    b.write("../.config/git/ignore", "*.pem\n");
    checkout().says("pulled tls.pem");
  }

  @Test
  void aFileThatABranchTracksComesBackWhenItIsLeft() {
    b.git("checkout", "-q", "-b", "tracking");
    b.commit(".env");
    a.write(".env", "A=2\n").run("push").ok();
    assertThat(checkout().err()).isEmpty();
    assertSilentWithoutJava();
    b.git("rm", "-q", "--cached", ".env");
    checkout().says("pulled .env");
  }

  @Test
  void anotherIdentityEnvironmentOrStateIsNoticed() {
    b.git("config", "ignoresync.identity", "elsewhere");
    checkout().says("no longer sync");
    assertThat(java.takeStarts()).hasSize(1);
    b.git("config", "--unset", "ignoresync.identity");
    checkout();
    assertThat(java.takeStarts()).hasSize(1);
    checkout(b.with("IGNORESYNC_ENVIRONMENT", "work")).says("work");
    b.run("leave", "--yes").ok();
    checkout().says("not activated");
  }

  @Test
  void aStampThatIsCutShortMeansDoubt() {
    String stamp = b.read(".git/ignoresync/hook-stamp");
    Shell script = b.delete(".env").with("_is_git", ".git");
    for (int length = 0; length < stamp.length(); length += 3) {
      script.write(".git/ignoresync/hook-stamp", stamp.substring(0, length));
      assertThat(
              script
                  .exec("sh", Installation.prefix() + "/lib/ignoresync/hooks/unchanged.sh")
                  .code())
          .isNotZero();
    }
    script
        .write(".env", "")
        .write(".git/ignoresync/hook-stamp", stamp)
        .exec("sh", Installation.prefix() + "/lib/ignoresync/hooks/unchanged.sh")
        .ok();
  }

  @Test
  @ExtendWith(AwsEmulator.class)
  void onS3OneConditionalRequestDecides(AwsEndpoint aws) {
    Team onAws = Team.onAws(temp.resolve("aws"), aws.url());
    Shell writer = onAws.first().write(".env", "A=1\n");
    writer.run("push").ok();
    Spy curl = Spy.on(withProgram(onAws.join("c")), "curl", Programs.require("curl"));
    java = Spy.onJava(curl.shell());
    b = java.shell();
    b.run("hooks", "install").ok();
    b.run("pull").ok();

    aws.takeRequests();
    assertSilentWithoutJava();
    assertThat(aws.takeRequests())
        .singleElement()
        .satisfies(
            request -> {
              assertThat(request.method()).isEqualTo("HEAD");
              assertThat(request.path()).contains("X-Amz-Signature=");
              assertThat(request.headers()).containsKey("if-none-match");
            });
    assertThat(curl.takeStarts()).singleElement().asString().doesNotContain("X-Amz", aws.url());
    assertThat(b.mode(".git/ignoresync/hook-request")).isEqualTo("rw-------");

    aws.once("HEAD other", request -> new AwsEndpoint.Answer(403, Map.of(), ""));
    assertThat(checkout().err()).isEmpty();
    assertThat(java.takeStarts()).as("with an expired URL").hasSize(1);

    writer.write(".env", "A=2\n").run("push").ok();
    checkout().says("pulled .env");
    assertSilentWithoutJava();

    b.run("hooks", "uninstall").ok();
    assertThat(b.path(".git/ignoresync/hook-request")).doesNotExist();
  }
}
