package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PushHookIT extends Hooked {
  @Test
  void gitPushMergesAndThenPushes() {
    a.write(".env", "A=1\nB=theirs\n").run("push").ok();
    b.write(".env", "A=mine\n");
    assertThat(gitPush().ok().err())
        .isEqualTo("ignoresync: merged .env\nignoresync: pushed .env (revision 4)\n");
    a.run("pull").ok();
    assertThat(a.read(".env")).isEqualTo("A=mine\nB=theirs\n");

    assertSilentWithoutJava();
    assertThat(gitPush().ok().err()).isEmpty();
    assertThat(java.takeStarts()).hasSize(1);
  }

  @Test
  void aDryRunUploadsNothing() {
    b.write(".env", "A=2\n").git("config", "alias.try", "push --dry");
    gitPush("-vn").ok();
    b.git("-c", "a.b=c", "try", "origin", "HEAD:main");
    assertThat(java.takeStarts()).hasSize(2);
    assertThat(b.revision()).isEqualTo(2);
  }

  @Test
  void aFailedSyncStopsThePushOnlyWhenStrict() {
    a.write(".env", "A=theirs\n").run("push").ok();
    b.write(".env", "A=mine\n").write("one", "").commit("one");
    assertBrief(gitPush().ok(), "not pushed: your side is kept in 1 conflict: .env");

    b.write("two", "").commit("two").git("config", "ignoresync.strict", "true");
    assertBrief(gitPush().exits(1), "stopped by ignoresync.strict");
    b.with("PATH", System.getenv("PATH"))
        .exec("git", "push", "-q", "origin", "HEAD:main")
        .exits(1)
        .says("no longer installed");
    b.with("IGNORESYNC_JAVA_OPTS", "-Xmx1k")
        .exec("git", "push", "-q", "origin", "HEAD:main")
        .exits(1);
    assertThat(b.git("ls-tree", "--name-only", "origin/main"))
        .contains("one")
        .doesNotContain("two");
  }

  @Test
  void aCommitThatAddsASyncedFileIsStoppedEvenOffline() throws IOException {
    b.write(".env.example", "A=\n").commit(".env.example", ".env");
    String adding = b.git("rev-parse", "--short=10", "HEAD").strip();
    b.git("rm", "-q", "--cached", ".env");
    b.git("commit", "-q", "-m", "Take it out again");
    Files.move(team.store(), temp.resolve("away"));
    gitPush()
        .exits(1)
        .says(
            "commit " + adding + " adds .env, a synced file, in plain text",
            "git rm --cached -- :/.env",
            "IGNORESYNC_SKIP=1")
        .neverShows(".env.example", "A=1");
    Files.move(temp.resolve("away"), team.store());

    b.with("IGNORESYNC_SKIP", "1").git("push", "-q", "origin", "HEAD:main");
    // What the remote already has is not new, on another branch either.
    b.write("more", "").commit("more").git("push", "-q", "origin", "HEAD:refs/heads/side");
  }

  @Test
  void theGuardNeedsNoKeysAndSeesALinkBecomeTheFile() {
    b.delete(".env").link(".env", Path.of("elsewhere")).commit(".env");
    b.with("IGNORESYNC_SKIP", "1").git("push", "-q", "origin", "HEAD:main");
    b.delete(".env").write(".env", "A=1\n").commit(".env");
    b = b.with("IGNORESYNC_HOME", temp.resolve("nobody").toString());
    gitPush().exits(1).says("adds .env, a synced file");
  }

  @Test
  void aPushThroughJgitRunsTheHook() {
    b.write(".env", "A=2\n").write("one", "").commit("one");
    b.exec(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + b.home(),
            "-cp",
            System.getProperty("java.class.path"),
            JgitClient.class.getName())
        .ok();
    a.run("pull").ok();
    assertThat(a.read(".env")).isEqualTo("A=2\n");
  }

  /** A process of its own, so that the hook gets the machine's home and not the test's. */
  static final class JgitClient {
    public static void main(String[] args) throws Exception {
      try (org.eclipse.jgit.api.Git git = org.eclipse.jgit.api.Git.open(new File("."))) {
        git.push().call();
      }
      System.exit(0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void gitLfsUploadsItsObjectsWhicheverCameFirst(boolean lfsFirst) {
    Programs.require("git-lfs");
    b.run("hooks", "uninstall").ok();
    if (lfsFirst) {
      b.git("lfs", "install");
    }
    b.run("hooks", "install").ok();
    b.git("lfs", "install", "--skip-repo");
    b.git("lfs", "track", "*.dat");
    b.write("big.dat", "large").write(".env", "A=2\n").commit(".gitattributes", "big.dat");

    gitPush().ok().says("pushed .env");
    assertThat(Io.filesIn(team.remote().resolve("lfs/objects")))
        .singleElement()
        .satisfies(file -> assertThat(file).hasContent("large"));
    b.run("hooks", "status").ok();
    assertThat(b.run("hooks", "uninstall").ok().err().contains("git lfs install"))
        .isEqualTo(!lfsFirst);
  }
}
