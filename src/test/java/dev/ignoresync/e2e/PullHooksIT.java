package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Spy;
import dev.ignoresync.testing.Team;
import dev.ignoresync.testing.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

class PullHooksIT extends Hooked {
  @Test
  void checkoutMergeAndRebaseEachPull() {
    a.write(".env", "A=2\n").run("push").ok();
    assertThat(checkout().err()).isEqualTo("ignoresync: pulled .env (revision 3)\n");
    assertThat(b.read(".env")).isEqualTo("A=2\n");

    a.write(".env", "A=3\n").run("push").ok();
    a.write("one", "").commit("one").git("push", "-q", "origin", "HEAD:main");
    b.git("pull", "-q", "--ff-only", "origin", "main");
    assertThat(b.read(".env")).isEqualTo("A=3\n");

    a.write(".env", "A=4\n").run("push").ok();
    a.write("two", "").commit("two").git("push", "-q", "origin", "HEAD:main");
    java.takeStarts();
    b.write("mine", "").commit("mine").git("pull", "-q", "--rebase", "origin", "main");
    assertThat(b.read(".env")).isEqualTo("A=4\n");
    assertThat(java.takeStarts()).singleElement().asString().contains("post-rewrite");
  }

  @Test
  void aNewWorkTreeGetsItsFilesAtOnce() {
    b.git("worktree", "add", "-q", "--detach", "../it's new");
    Shell linked = b.cd("../it's new");
    assertThat(linked.read(".env")).isEqualTo("A=1\n");
    java.takeStarts();
    checkout(linked);
    assertThat(java.takeStarts()).isEmpty();
  }

  @Test
  void globalHooksServeAFreshCloneAndLeaveOthersInSilence() {
    Shell home = b.cd("..");
    home.run("hooks", "install", "--global").ok().says("New clones get them");
    home.git("clone", "-q", team.remote().toString(), "fresh");
    assertThat(home.read("fresh/.env")).isEqualTo("A=1\n");

    home.git("clone", "-q", "--bare", team.remote().toString(), "other.git");
    assertThat(home.exec("git", "clone", "-q", "other.git", "other").ok().err()).isEmpty();
    Shell other = home.cd("other");
    java.takeStarts();
    assertThat(checkout(other).err()).isEmpty();
    assertThat(
            other.exec("git", "submodule", "-q", "add", team.remote().toString(), "sub").ok().err())
        .isEmpty();
    assertThat(other.path("sub/.env")).doesNotExist();
    assertThat(java.takeStarts()).isEmpty();

    String stamp = ".git/ignoresync/hook-stamp";
    other.write(stamp, other.read(stamp).replaceFirst("between \\d+ \\d+", "between 1000 87400"));
    assertThat(checkout(other).err()).isEmpty();
    assertThat(java.takeStarts()).as("after a day").hasSize(1);

    home.run("hooks", "uninstall", "--global").ok();
    checkout(home.cd("fresh").delete(".env"));
    assertThat(home.path("fresh/.env")).doesNotExist();
  }

  @Test
  void globalHooksDoNotNagWhereNothingWasEverSynced() throws IOException {
    Shell home = b.cd("..");
    home.run("hooks", "install", "--global").ok();
    Files.move(team.store(), temp.resolve("away"));
    assertBrief(
        home.exec("git", "clone", "-q", team.remote().toString(), "fresh").ok(), "unreachable");
    Shell fresh = home.cd("fresh");
    assertThat(checkout(fresh).err()).isEmpty();
    fresh.git("config", "ignoresync.strict", "true");
    assertThat(fresh.exec("git", "push", "-q", "origin", "HEAD").ok().err()).isEmpty();
    Files.move(temp.resolve("away"), team.store());

    Path state = b.stateFile().file();
    Files.move(state, temp.resolve("state"));
    assertThat(home.exec("git", "clone", "-q", team.remote().toString(), "early").ok().err())
        .isEmpty();
    Files.move(temp.resolve("state"), state);
    checkout(home.cd("early")).says("pulled .env");
  }

  @Test
  @ExtendWith(AwsEmulator.class)
  void aLoginHelperCannotAskOnTheTerminal(AwsEndpoint aws) {
    Programs.require("setsid");
    Shell clone = withProgram(Team.onAws(temp.resolve("aws"), aws.url()).first());
    clone.run("hooks", "install").ok();
    clone
        .write("../ask", "touch \"$HOME/asked\"; echo Code: >/dev/tty && read -r code </dev/tty\n")
        .write(
            "../aws-config", "[default]\ncredential_process = sh " + clone.path("../ask") + "\n");
    Shell asking =
        clone
            .without("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY")
            .with("AWS_CONFIG_FILE", clone.path("../aws-config").toString());
    try (Terminal terminal = new Terminal(asking, "git push -q origin HEAD:main")) {
      assertThat(terminal.awaitExit())
          .contains("credential_process")
          .doesNotContain("Code:")
          .hasLineCount(2);
    }
    assertThat(clone.path("../asked")).exists();
  }

  @Test
  void aCleanMergeIsNamedAndAConflictKeepsTheEditEvenInCi() {
    a.write(".env", "A=1\nB=theirs\n").run("push").ok();
    b.write(".env", "A=mine\n");
    checkout().says("ignoresync: merged .env");
    assertThat(b.read(".env")).isEqualTo("A=mine\nB=theirs\n");
    assertSilentWithoutJava();

    a.write(".env", "A=theirs\nB=theirs\n").run("push").ok();
    assertBrief(
        checkout(b.with("IGNORESYNC_CREDENTIAL", team.credential())),
        "your side is kept in 1 conflict: .env");
    assertThat(b.read(".env")).isEqualTo("A=mine\nB=theirs\n");

    b.write(".env", "A=1\nB=theirs\n");
    checkout().says("pulled .env");
  }

  @Test
  void aLargeTransferIsLeftToTheUser() {
    byte[] large = new byte[(64 << 20) + 1];
    for (int piece = 0; piece < 8; piece++) {
      large[piece << 23] = (byte) piece;
    }
    a.write("large.bin", large).run("push").ok();
    assertBrief(checkout(), "Run: git ignoresync pull");
    assertThat(b.path("large.bin")).doesNotExist();
  }

  @Test
  void aHookThatHasToWaitMeetsItsTimeLimit() {
    b.delete(".env").git("config", "ignoresync.timeout", "1");
    try (LockFile busy =
        Io.get(
                () ->
                    LockFile.acquire(b.path(".git/ignoresync/lock"), Audience.OWNER, Duration.ZERO))
            .orElseThrow()) {
      assertBrief(checkout(), "longer than a hook may");
    }
  }

  @Test
  void aFileThatABranchDoesNotIgnoreIsNamedOnce() {
    Shell quiet = b.with("IGNORESYNC_SKIP", "1");
    quiet.git("checkout", "-q", "-b", "open");
    quiet.write(".gitignore", "").commit(".gitignore").git("checkout", "-q", "main");
    b.exec("git", "checkout", "-q", "open").ok().says("Git does not ignore .env");
    assertSilentWithoutJava();
  }

  @Test
  void offlineThatWarningStillMakesOnlyTwoLines() throws IOException {
    Files.move(team.store(), temp.resolve("away"));
    assertBrief(
        checkout(b.write(".gitignore", "")).says("Git does not ignore .env"), "unreachable");
  }

  @Test
  void withoutJavaGlobalHooksSpeakOnlyAtTheCloneAndWhereFilesWereSynced() {
    Shell home = b.cd("..");
    home.exec("cp", "-R", Installation.prefix() + "/.", "prefix").ok();
    home.through(home.path("prefix/bin/git-ignoresync").toString())
        .run("hooks", "install", "--global")
        .ok();
    home.git("clone", "-q", team.remote().toString(), "synced");
    home.delete("prefix/lib/ignoresync/java-home");
    Shell bare = withOnly(home, "git", "cat", "cmp", "sleep", "uname");

    assertBrief(
        bare.exec("git", "clone", "-q", team.remote().toString(), "fresh").ok(),
        "cannot find Java");
    Shell fresh = bare.cd("fresh");
    assertThat(checkout(fresh).err()).isEmpty();
    fresh.git("config", "ignoresync.strict", "true");
    assertThat(fresh.exec("git", "push", "-q", "origin", "HEAD").ok().err()).isEmpty();
    assertBrief(checkout(bare.cd("synced").delete(".env")), "cannot find Java");

    bare.cd("synced").git("worktree", "add", "-q", "--no-checkout", "--detach", "../linked");
    assertBrief(checkout(bare.cd("linked")), "cannot find Java");
    home.delete("prefix");
    assertBrief(checkout(bare.cd("linked")), "no longer installed");
    assertThat(checkout(fresh).err()).isEmpty();
  }

  @Test
  void offlineNotActivatedOrUninstalledGitGoesOn() throws IOException {
    assertBrief(
        checkout(b.with("IGNORESYNC_HOME", temp.resolve("nobody").toString())), "not activated");
    assertBrief(checkout(b.with("PATH", System.getenv("PATH"))), "no longer installed");
    Files.move(team.store(), temp.resolve("away"));
    assertBrief(checkout(), "unreachable");
  }

  @Test
  void nothingRunsForAFileDuringABisectOrRebaseOrWhenSkipped() {
    for (String name : List.of("one", "two", "three")) {
      b.write(name, name).commit(name);
    }
    a.write(".env", "A=2\n").run("push").ok();
    b.git("checkout", "--", "one");
    checkout(b.with("IGNORESYNC_SKIP", "1"));
    b.git("bisect", "start", "HEAD", "HEAD~3");
    b.git("bisect", "reset");
    b.with("GIT_SEQUENCE_EDITOR", "sed -i.bak 1s/pick/edit/").git("rebase", "-q", "-i", "HEAD~2");
    b.git("commit", "-q", "--amend", "-m", "Again");
    assertThat(java.takeStarts()).isEmpty();
    b.git("rebase", "--abort");

    b.with("IGNORESYNC_SKIP", "1").git("checkout", "-q", "-b", "side", "origin/main");
    b.write("one", "other").commit("one").exec("git", "rebase", "--apply", "main").exits(1);
    assertThat(b.read(".env")).isEqualTo("A=1\n");
  }

  @Test
  void onlyAPullBringsBackWhatCleanRemoved() {
    b.run("clean").ok();
    assertSilentWithoutJava();
    a.write(".env", "A=2\n").write("new.key", "k").run("push").ok();
    checkout().says("pulled new.key");
    assertThat(b.path(".env")).doesNotExist();

    b.run("pull").ok();
    checkout(b.delete(".env")).says("pulled .env");
  }

  @Test
  void theyWorkFromAShortPath() {
    b.through(Installation.launcher()).run("hooks", "install").ok();
    checkout(withOnly(b, "git", "cat", "cmp", "sleep", "uname").delete(".env")).says("pulled .env");
  }

  private static Shell withOnly(Shell shell, String... tools) {
    Shell bare = shell.with("PATH", "").without("JAVA_HOME");
    for (String tool : tools) {
      bare = Spy.on(bare, tool, Programs.require(tool)).shell();
    }
    return bare;
  }
}
