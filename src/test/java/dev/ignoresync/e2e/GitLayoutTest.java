package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.disk.Folders;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Selection and identity in the layouts that a library reading .git for itself gets wrong. */
class GitLayoutTest extends TwoMachines {
  @Test
  void aLinkedWorkTreeSharesTheIdentityAndHasItsOwnBase() {
    b.git("remote", "set-url", "origin", "../../app.git");
    b.git("worktree", "add", "-q", "../deeper/linked");
    Shell linked = b.cd("../deeper/linked");
    assertThat(linked.states()).isEqualTo(Map.of(".env", "missing"));
    linked.run("pull").ok();
    assertSelectsAsGitDoes(linked.write("x.key", "k"));
    assertThat(b.states()).isEqualTo(Map.of(".env", "in-sync", "x.key", "missing"));
  }

  @Test
  void aSubmoduleIsItsOwnRepository() {
    b.git("clone", "-q", "--bare", team.remote().toString(), "../lib.git");
    b.git("submodule", "add", "-q", b.path("../lib.git").toString(), "lib");
    Shell lib = b.cd("lib").write(".env", "LIB=1\n");
    b.run("push").ok().printsOnly();
    assertSelectsAsGitDoes(lib);
    assertThat(lib.run("status", "--json").json().get("repository").getAsString())
        .isEqualTo(b.path("../lib").toString());

    a.write("lib/x.key", "k").run("push").ok();
    b.git("commit", "-q", "-m", "Add");
    b.git("submodule", "deinit", "-q", "-f", "lib");
    b.run("pull").ok().printsOnly().says("skipped lib/x.key");
  }

  @Test
  void aSubdirectorySeesTheWholeWorkTree() {
    b.write("sub/dir/.env", "x")
        .write("x.key", "k")
        .cd("sub/dir")
        .run("push")
        .ok()
        .printsOnly("upload sub/dir/.env", "upload x.key");
  }

  @Test
  void aHooksRelativeGitDirWorks() {
    b.delete(".env")
        .with("GIT_DIR", ".git")
        .with("GIT_LITERAL_PATHSPECS", "1")
        .run("pull")
        .ok()
        .printsOnly("write .env");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--object-format=sha256", "--separate-git-dir=elsewhere.git"})
  void otherKindsOfRepositoryWork(String option) {
    b.cd("..").git("init", "-q", option, "other");
    Shell other =
        b.cd("../other")
            .write(".gitignore", "\uFEFF.env\r\n*.key\r\n")
            .write("tracked.key", "k")
            .commit(".gitignore", "tracked.key");
    other.git("update-index", "--split-index");
    other.git("remote", "add", "origin", team.remote().toString());
    other.run("pull").ok().printsOnly("write .env");
    assertSelectsAsGitDoes(other.write("x.key", "k"));
  }

  @Test
  void aSparseCheckoutKeepsItsHiddenRulesAndTrackedFiles() {
    b.write("in/file", "x")
        .write("out/.gitignore", "*.local\n")
        .write("out/tracked.key", "x")
        .commit("in", "out");
    a.write(".gitignore", "*.local\n*.key\n.env\n")
        .write("out/a.local", "1")
        .write("out/tracked.key", "2")
        .run("set", "*")
        .ok();
    a.run("push").ok();
    b.git("sparse-checkout", "set", "--sparse-index", "in");
    b.run("pull")
        .ok()
        .printsOnly("write out/a.local")
        .says("skipped out/tracked.key: Git tracks it");
    assertThat(b.git("status", "--porcelain")).isEmpty();
    assertThat(b.states()).containsEntry("out/a.local", "in-sync");
  }

  @Test
  void globalExcludesAndConditionalIncludesCount() {
    b.write("../.config/git/ignore", "*.global\n")
        .write(".git/info/exclude", "*.info\n")
        .write("a.global", "x")
        .write("a.info", "x")
        .write("a.work", "x");
    assertThat(assertSelectsAsGitDoes(b)).containsExactly(".env", "a.global", "a.info");

    b.write("../work-ignore", "*.work\n")
        .write(
            "../work-config",
            "[core]\nexcludesFile = ~/work-ignore\n[ignoresync]\nidentity = Work/App\n");
    b.git("config", "--global", "includeIf.gitdir:~/app/.path", "~/work-config");
    assertThat(assertSelectsAsGitDoes(b)).containsExactly(".env", "a.info", "a.work");
    b.run("status").ok().prints("Repository work/app, revision 2");
  }

  @Test
  void theIdentityFollowsGitsRewritesTheChosenRemoteAndTheSetting() {
    b.git("config", "url.https://token@example.invalid/.insteadOf", "short:");
    b.git("remote", "add", "upstream", "short:Owner/Repo.git");
    b.run("--remote", "upstream", "-v", "push")
        .exits(2)
        .says("example.invalid/owner/repo")
        .neverShows("token");
    b.git("config", "ignoresync.remote", "upstream");
    assertThat(b.storedPaths()).isEmpty();
    b.run("preview", "--remote=origin").ok().prints("0600 4 B .env");
    b.git("config", "ignoresync.identity", team.remote().toString());
    assertThat(b.storedPaths()).containsExactly(".env");
  }

  @Test
  void aGitDirectoryOnAnotherFileSystemStillGetsAtomicPrivateWrites() throws IOException {
    Path memory = Path.of("/dev/shm");
    Programs.assume(
        Files.isWritable(memory) && !Files.getFileStore(memory).equals(Files.getFileStore(temp)),
        "/dev/shm is not a second file system");
    Path gitDir = Files.createTempDirectory(memory, "ignoresync-test");
    try {
      b.exec("mv", ".git", gitDir.resolve("git").toString()).ok();
      b.write(".git", "gitdir: " + gitDir.resolve("git"));
      a.write(".env", "A=2\n")
          .write("secrets/x", "x")
          .chmod("secrets/x", "r--r-----")
          .run("push")
          .ok();
      b.run("pull").ok().printsOnly("update .env", "write secrets/x");
      assertThat(b.mode("secrets/x")).isEqualTo("r--r-----");
      assertThat(b.git("status", "--porcelain", "--ignored", "-uall"))
          .isEqualTo("!! .env\n!! secrets/x\n");
    } finally {
      Folders.deleteTree(gitDir);
    }
  }

  private static Set<String> assertSelectsAsGitDoes(Shell clone) {
    clone.run("set", "*").ok();
    clone.run("push").ok();
    Set<String> stored = clone.storedPaths();
    assertThat(stored)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            clone
                .git("status", "--porcelain", "--ignored", "-uall")
                .lines()
                .filter(line -> line.startsWith("!! "))
                .map(line -> line.substring(3))
                .toList());
    return stored;
  }
}
