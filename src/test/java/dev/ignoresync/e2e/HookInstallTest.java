package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Spy;
import dev.ignoresync.testing.Team;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hooks among other tools' hooks. A script that notes its calls stands in for the program. */
class HookInstallTest {
  private static final String NOTING =
      "#!/bin/sh\n{ echo \"${0##*/} $*\"; cat; } >>\"$HOME/calls\"\n";

  @TempDir Path temp;
  private Shell repo;

  @BeforeEach
  void cloneWithAStandIn() {
    Shell clone = Team.onFolder(temp).first();
    repo =
        clone.with(
            "PATH",
            clone.home().resolve("bin") + File.pathSeparator + clone.variables().get("PATH"));
    script("../bin/git-ignoresync", NOTING).write("../calls", "");
  }

  @Test
  void anEarlierHookKeepsItsArgumentsStdinAndStatus() {
    script(".git/hooks/pre-push", NOTING + "exit \"${STATUS-0}\"\n");
    script(".git/hooks/post-checkout", "#!/bin/sh\nexit 7\n");
    repo.run("hooks", "install").ok();

    String line =
        "HEAD " + repo.git("rev-parse", "HEAD").strip() + " refs/heads/x " + "0".repeat(40);
    String remote = repo.git("remote", "get-url", "origin").strip();
    repo.git("push", "-q", "origin", "HEAD:refs/heads/x");
    assertThat(takeCalls())
        .containsExactly(
            "pre-push origin " + remote,
            line,
            "git-ignoresync hooks run pre-push origin " + remote,
            line);

    repo.with("STATUS", "1").exec("git", "push", "-q", "origin", "HEAD:refs/heads/y").exits(1);
    assertThat(takeCalls()).noneMatch(call -> call.contains("ignoresync hooks"));
    repo.exec(".git/hooks/post-checkout", "a", "b", "1").exits(7);
  }

  @Test
  void aHookThatIsNoShellScriptKeepsItsNameAndNeighbours() {
    script(
        ".git/hooks/dispatch",
        "#!"
            + Programs.require("python3")
            + "\n"
            + "import os, sys\n"
            + "print(os.path.basename(sys.argv[0]), open(os.path.dirname(sys.argv[0]) +"
            + " '/data').read(), sys.stdin.read(), file=sys.stderr)\n");
    repo.write(".git/hooks/data", "beside").link(".git/hooks/post-rewrite", Path.of("dispatch"));
    Map<String, String> before = contentsOf(".git/hooks");
    repo.run("hooks", "install").ok();

    String old = repo.git("rev-parse", "HEAD").strip();
    repo.exec("git", "commit", "-q", "--amend", "-m", "Again")
        .ok()
        .says("post-rewrite beside " + old);
    assertThat(takeCalls()).containsExactly("git-ignoresync hooks run post-rewrite amend");

    Map<String, String> installed = contentsOf(".git/hooks");
    repo.run("hooks", "install").ok().says("already installed");
    assertThat(contentsOf(".git/hooks")).isEqualTo(installed);
    repo.run("hooks", "uninstall").ok();
    assertThat(contentsOf(".git/hooks")).isEqualTo(before);
    assertThat(repo.path(".git/hooks.before-ignoresync")).doesNotExist();
  }

  @Test
  void huskyKeepsRunningLeavesNoTraceAndIsNoticedWhenItRewritesItsFolder() {
    repo.run("hooks", "install").ok();
    setUpAsHuskyDoes();
    repo.write(".husky/post-checkout", "echo from husky >>\"$HOME/calls\"\n")
        .commit(".husky/post-checkout");
    repo.run("hooks", "status").fails(1, "no longer runs").prints("displaced post-checkout");

    repo.run("hooks", "install").ok().says("husky rewrites");
    repo.git("checkout", "-q", "-b", "x");
    assertThat(takeCalls()).hasSize(2).endsWith("from husky");
    assertThat(repo.git("status", "--porcelain", "-uall")).isEmpty();

    setUpAsHuskyDoes();
    assertThat(repo.run("check").exits(1).out()).containsPattern("NG +hooks +Git no longer runs");
    assertThat(repo.run("hooks", "install").ok().err()).doesNotContain("warning");
    assertThat(repo.run("check").ok().out()).containsPattern("OK +hooks +post-checkout");

    repo.run("hooks", "uninstall").ok();
    assertThat(repo.read(".husky/_/pre-push")).doesNotContain("ignoresync");
    assertThat(repo.path(".git/hooks/pre-push")).doesNotExist();
    assertThat(repo.path(".husky/_.before-ignoresync")).doesNotExist();
  }

  @Test
  void aTrackedOrUnignoredFolderGetsOnlyAdviceThatWorks() {
    script(".githooks/pre-push", "#!/bin/sh\n")
        .commit(".githooks")
        .git("config", "core.hooksPath", ".githooks");
    List<String> advice =
        repo.run("hooks", "install").fails(3, "were not written").out().lines().toList();
    assertThat(repo.git("status", "--porcelain", "--ignored")).isEmpty();

    for (int i = 0; i < advice.size(); i += 2) {
      script(advice.get(i).substring(2), "#!/bin/sh\n" + advice.get(i + 1) + "\n");
    }
    repo.run("hooks", "install").ok();
    repo.run("hooks", "status").ok().prints("installed pre-push");
    repo.git("checkout", "-q", "-b", "x");
    assertThat(takeCalls())
        .singleElement()
        .asString()
        .startsWith("git-ignoresync hooks run post-checkout ");

    script("../.local/bin/git-ignoresync", NOTING);
    repo.with("PATH", "/usr/bin:/bin").git("checkout", "-q", "-b", "from-a-gui");
    assertThat(takeCalls()).hasSize(1);
    script("../bin/git-ignoresync", "#!/bin/sh\nexit 1\n");
    repo.exec("git", "push", "-q", "origin", "HEAD").exits(1);
  }

  @Test
  void aHookThatTookOurPlaceIsNeverLost() {
    script(".git/hooks/pre-push", "#!/bin/sh\n# first\n").run("hooks", "install").ok();
    script(".git/hooks/pre-push", "#!/bin/sh\n# second\n");
    assertThat(repo.run("hooks", "status", "--json").exits(1).out())
        .contains("{\"name\":\"pre-push\",\"state\":\"displaced\"}");
    repo.run("hooks", "install").ok().says("is kept as");
    repo.run("hooks", "uninstall").ok();
    assertThat(repo.read(".git/hooks/pre-push")).contains("second");
    assertThat(contentsOf(".git/hooks.before-ignoresync").values())
        .singleElement()
        .asString()
        .contains("first");
  }

  @Test
  void linesAppendedToOurHookRunAndAreKept() {
    repo.run("hooks", "install").ok();
    repo.write(
        ".git/hooks/post-checkout",
        repo.read(".git/hooks/post-checkout") + "echo added >>\"$HOME/calls\"\n");
    repo.run("hooks", "install").ok();
    repo.run("hooks", "uninstall").fails(3, "lines were added");
    repo.git("checkout", "-q", "-b", "x");
    assertThat(takeCalls()).endsWith("added");
  }

  @Test
  void linesAppendedToPrePushGetItsStdin() {
    repo.run("hooks", "install").ok();
    repo.write(".git/hooks/pre-push", repo.read(".git/hooks/pre-push") + "cat >>\"$HOME/calls\"\n");
    repo.git("push", "-q", "origin", "HEAD:refs/heads/x");
    List<String> calls = takeCalls();
    assertThat(calls).hasSize(3).endsWith(calls.get(1), calls.get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#!/bin/sh\n", "_is_sync() {\n"})
  void aLineInsideOurHookIsKept(String after) {
    repo.run("hooks", "install").ok();
    String edited = repo.read(".git/hooks/pre-push").replace(after, after + "echo mine\n");
    repo.write(".git/hooks/pre-push", edited).run("hooks", "install").ok();
    repo.run("hooks", "uninstall").fails(3, "added or changed");
    assertThat(repo.read(".git/hooks/pre-push")).isEqualTo(edited).contains("echo mine");
  }

  @Test
  void aLinkToAnEarlierHookStillMeansThatHook() {
    script(".git/hooks/pre-push", NOTING).link(".git/hooks/pre-commit", Path.of("pre-push"));
    repo.link(".git/hooks/post-checkout", repo.path(".git/hooks/pre-push"));
    Map<String, String> before = contentsOf(".git/hooks");
    repo.run("hooks", "install").ok();

    repo.git("checkout", "-q", "-b", "x");
    assertThat(takeCalls()).hasSize(2).filteredOn(call -> call.contains("hooks run")).hasSize(1);
    repo.write("one", "").commit("one");
    assertThat(takeCalls()).containsExactly("pre-commit ");
    repo.run("hooks", "uninstall").ok();
    assertThat(contentsOf(".git/hooks")).isEqualTo(before);
    assertThat(repo.path(".git/hooks.before-ignoresync")).doesNotExist();
  }

  /** Its next install would move any other hook over the user's, and then call itself. */
  @Test
  void preCommitKeepsItsPlace() {
    String own = "#!/bin/sh\n# File generated by pre-commit\nexec \"$0.legacy\" \"$@\"\n";
    script(".git/hooks/post-checkout", own);
    script(".git/hooks/post-checkout.legacy", NOTING);
    Map<String, String> before = contentsOf(".git/hooks");
    repo.run("hooks", "install").ok();
    assertThat(repo.read(".git/hooks/post-checkout")).isEqualTo(own);
    repo.run("hooks", "install").ok().says("already installed");
    repo.run("hooks", "status").ok().prints("installed post-checkout");

    repo.git("checkout", "-q", "-b", "x");
    assertThat(takeCalls())
        .map(call -> call.split(" ", 2)[0])
        .containsExactly("git-ignoresync", "post-checkout");
    repo.run("hooks", "uninstall").ok();
    assertThat(contentsOf(".git/hooks")).isEqualTo(before);
  }

  @Test
  void whatLefthookSetsAsideIsTheUsersHookInTheEnd() {
    script(".git/hooks/pre-push", "#!/bin/sh\n# mine\n").run("hooks", "install").ok();
    script(".git/hooks/pre-push.old", repo.read(".git/hooks/pre-push"));
    script(".git/hooks/pre-push", "#!/bin/sh\n# lefthook\n").run("hooks", "install").ok();
    repo.run("hooks", "uninstall").ok();
    assertThat(repo.read(".git/hooks/pre-push")).contains("# lefthook");
    assertThat(repo.read(".git/hooks/pre-push.old")).contains("# mine");
  }

  @Test
  void aPushThatWouldLackItsLfsObjectsIsStopped() {
    repo.run("hooks", "install").ok();
    repo.write(".git/lfs/objects/one", "").git("config", "filter.lfs.clean", "cat");
    Shell gui = repo.with("PATH", repo.home().resolve("bin").toString());
    for (String tool : List.of("git", "cat")) {
      gui = Spy.on(gui, tool, Programs.require(tool)).shell();
    }
    gui.git("push", "-q", "origin", "HEAD:refs/heads/x");
    repo.write(".gitattributes", "*.dat filter=lfs\n")
        .write("a.dat", "")
        .commit(".gitattributes", "a.dat");
    gui.exec("git", "push", "-q", "origin", "HEAD:refs/heads/x")
        .exits(1)
        .says("git-lfs, which is not on PATH");
  }

  @Test
  void globalHooksWithoutTheProgramSpeakOnlyWhereFilesWereSynced() {
    repo.run("hooks", "install", "--global").ok();
    repo.git("clone", "-q", ".", "../other");
    repo.delete("../bin/git-ignoresync");
    assertThat(repo.cd("../other").exec("git", "checkout", "-q", "-b", "x").ok().err()).isEmpty();
    repo.exec("git", "checkout", "-q", "-b", "x").ok().says("no longer installed");
  }

  @Test
  void globalHooksLeaveARepositorysOwnAndTheSettingsAsTheyWere() {
    script(".git/hooks/pre-commit", NOTING);
    script(".git/hooks/post-checkout", NOTING);
    String settings = repo.read("../.gitconfig");
    Map<String, String> before = contentsOf(".git/hooks");
    repo.run("hooks", "install", "--global").ok();
    repo.run("hooks", "install", "--global").ok().says("already installed");
    repo.run("hooks", "status", "--global").ok().prints("installed pre-push");

    repo.write("one", "").commit("one").git("checkout", "-q", "-b", "x");
    assertThat(takeCalls())
        .map(call -> call.split(" ", 2)[0])
        .containsExactly("pre-commit", "git-ignoresync", "post-checkout");
    repo.git("init", "-q", "../new");
    assertThat(repo.path("../new/.git/info/exclude")).exists();
    repo.cd("../new").run("hooks", "status").ok().prints("installed pre-push");

    repo.run("hooks", "uninstall", "--global").ok();
    assertThat(repo.read("../.gitconfig")).isEqualTo(settings);
    assertThat(contentsOf(".git/hooks")).isEqualTo(before);
    repo.cd("../new").run("hooks", "status").ok().prints("off pre-push");
  }

  @ParameterizedTest
  @CsvSource({"core.hooksPath, ~/mine/hooks", "init.templateDir, ~/mine"})
  void globalHooksJoinTheUsersOwnFolder(String key, String value) {
    script("../mine/hooks/post-checkout", NOTING).git("config", "--global", key, value);
    Map<String, String> before = contentsOf("../mine");
    repo.cd("..").run("hooks", "install", "--global").ok();
    repo.git("clone", "-q", ".", "../second");
    assertThat(takeCalls())
        .hasSize(2)
        .first()
        .asString()
        .contains("hooks run --global post-checkout");

    repo.cd("..").run("hooks", "uninstall", "--global").ok();
    assertThat(contentsOf("../mine")).isEqualTo(before);
    assertThat(repo.git("config", key).strip()).isEqualTo(value);
  }

  @Test
  void ourTemplateGoesOnlyIfNobodyHasAddedToIt() {
    String template = "../.config/ignoresync/template";
    repo.run("hooks", "install", "--global").ok();
    repo.run("hooks", "uninstall", "--global").ok();
    assertThat(repo.path(template)).doesNotExist();

    repo.run("hooks", "install", "--global").ok();
    script(template + "/hooks/commit-msg", NOTING);
    repo.run("hooks", "uninstall", "--global").ok().says("so it stays");
    assertThat(repo.read(template + "/hooks/commit-msg")).isEqualTo(NOTING);

    Path link = repo.link("../link", repo.path(template)).path("../link");
    repo.with("GIT_TEMPLATE_DIR", link.toString()).run("hooks", "uninstall", "--global").ok();
    repo.git("config", "--global", "init.templateDir", link.toString());
    repo.run("hooks", "uninstall", "--global").ok();
    assertThat(repo.read(template + "/hooks/commit-msg")).isEqualTo(NOTING);
  }

  @Test
  void mistakesAreNamed() {
    repo.run("hooks").fails(2, "needs an action");
    repo.run("hooks", "instal").fails(2, "Did you mean 'install'?");
    repo.run("hooks", "run", "pre-commit").fails(2, "needs a hook's name");
    repo.cd("..").run("hooks", "install").fails(2, "not inside a Git work tree");
    repo.git("config", "--global", "core.hooksPath", "~/shared");
    repo.run("hooks", "install").fails(2, "hooks install --global");
    repo.git("config", "--global", "core.hooksPath", "/dev/null");
    repo.run("hooks", "install").fails(2, "not a folder");
  }

  /** The layout of husky 9, whose hooks go by their own name and place. */
  private void setUpAsHuskyDoes() {
    repo.write(".husky/_/.gitignore", "*")
        .write(
            ".husky/_/h",
            """
            own=$(dirname "$(dirname "$0")")/$(basename "$0")
            [ -f "$own" ] || exit 0
            exec sh -e "$own" "$@"
            """)
        .git("config", "core.hooksPath", ".husky/_");
    for (String hook : List.of("post-checkout", "post-merge", "post-rewrite", "pre-push")) {
      script(".husky/_/" + hook, "#!/usr/bin/env sh\n. \"$(dirname \"$0\")/h\"\n");
    }
  }

  private Shell script(String name, String text) {
    return repo.write(name, text).chmod(name, "rwxr-xr-x");
  }

  private List<String> takeCalls() {
    List<String> calls = repo.read("../calls").lines().toList();
    repo.write("../calls", "");
    return calls;
  }

  private Map<String, String> contentsOf(String folder) {
    return Io.filesIn(repo.path(folder)).stream()
        .collect(
            Collectors.toMap(
                Path::toString,
                file ->
                    Files.isSymbolicLink(file)
                        + repo.mode(file.toString())
                        + repo.read(file.toString())));
  }
}
