package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Limits;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SelectionTest extends TwoMachines {
  @Test
  void onlyIgnoredUntrackedMatchedFilesAreSynced() {
    a.write(".env.example", "x")
        .commit(".env.example")
        .write("node_modules/x/.env", "x")
        .write("notes.pem", "x")
        .run("set", "--add", "*.pem")
        .ok();
    a.run("push")
        .ok()
        .printsOnly()
        .says("skipped notes.pem: Git does not ignore it")
        .neverShows(".env.example", "node_modules");
  }

  @Test
  void linksAndSpecialFilesAreSkippedAndNamed() {
    a.link(".env.link", a.write("../outside", "not ours").path("../outside"))
        .exec("mkfifo", ".env.pipe")
        .ok();
    a.run("push")
        .ok()
        .printsOnly()
        .says(
            "skipped .env.link: it is a symbolic link",
            "skipped .env.pipe: it is not a regular file");
  }

  @Test
  void nothingIsWrittenThroughALink() {
    a.write("secrets/deep/x", "x").write(".env", "A=2\n").run("push").ok();
    b.write("../outside/file", "untouched")
        .link("secrets", b.path("../outside"))
        .delete(".env")
        .link(".env", b.path("../outside/file"));
    Map<Path, Digest> before = Io.snapshot(b.path("../outside"));
    b.run("pull", "--overwrite")
        .ok()
        .printsOnly()
        .says(
            "skipped .env: it is a symbolic link",
            "skipped secrets/deep/x: a folder on its path is a symbolic link");
    assertThat(Io.snapshot(b.path("../outside"))).isEqualTo(before);
  }

  @Test
  void aPathThatThisBranchTracksIsLeftAlone() {
    b.write(".env", "A=tracked\n").commit(".env");
    a.write(".env", "A=2\n").run("push").ok();
    b.run("pull", "--overwrite").ok().says("skipped .env: Git tracks it");
    b.run("push", "--force").ok().printsOnly();
    b.delete(".env").run("pull").ok().printsOnly();
    b.run("push", "--prune", "--yes").ok().printsOnly();
  }

  @Test
  void aPathThatThisBranchDoesNotIgnoreIsNeverWrittenOrPruned() {
    a.write("x.key", "k").write(":odd*.key", "k").run("push").ok();
    b.write(".gitignore", "*.key\n!x.key\n").delete(".env");
    b.run("pull")
        .ok()
        .printsOnly("write :odd*.key")
        .says("skipped .env: Git does not ignore it", "skipped x.key");
    b.run("push", "--prune", "--yes").ok().printsOnly();
  }

  @Test
  void nestedRepositoriesAreNeverEntered() {
    a.write("secrets/inner/stored.key", "k").run("push").ok();
    b.git("init", "-q", "secrets/inner");
    b.write("secrets/inner/.env", "x")
        .run("push")
        .ok()
        .printsOnly()
        .says("skipped secrets/inner: it belongs to a nested repository");
    b.run("pull")
        .ok()
        .printsOnly()
        .says("skipped secrets/inner/stored.key: it belongs to a nested repository");
  }

  @Test
  void namesThatCollideAreSkippedOnlyWhereTheFileSystemFoldsThem() {
    a.write("ID.key", "1")
        .write("id.key", "2")
        .write("\u00e9.key", "3")
        .write("e\u0301.key", "4")
        .write("other.key", "5")
        .run("push")
        .ok();
    b.git("config", "core.ignoreCase", "true");
    b.run("pull")
        .ok()
        .printsOnly("write other.key")
        .says("skipped ID.key: its name collides", "skipped id.key", "skipped \u00e9.key");
    team.join("c").run("pull").ok().says("Pulled 6 changes");
  }

  @Test
  void aNameThatCannotBeStoredIsNamed() {
    a.write("secrets/.GIT./x", "x").exec("sh", "-c", "echo x > \"$(printf 'caf\\351.key')\"").ok();
    a.run("push")
        .ok()
        .printsOnly()
        .says("warning: skipped secrets/.GIT./x", "warning: skipped caf");
    a.exec("sh", "-c", "rm caf*.key").ok();
  }

  @Test
  void pushWarnsOfDependencyFolders() {
    a.write("web/node_modules/x/.env", "x").run("set", "**/.env*").ok();
    a.run("push", "--quiet")
        .ok()
        .says(
            "warning: the patterns select 1 file inside node_modules",
            "set --add '!node_modules/'");
  }

  @Test
  void tooMuchIsRefusedBeforeAnythingIsRead() throws IOException {
    try (RandomAccessFile sparse =
        new RandomAccessFile(a.write("secrets/huge", "").path("secrets/huge").toFile(), "rw")) {
      sparse.setLength(Limits.TOTAL_BYTES + 1);
    }
    a.run("push").fails(2, "limit of 1 TiB", "secrets/");
  }

  @Test
  void theStateAndTheStoreAreNeverSyncedEvenFromAHomeUnderGit() {
    Shell home = team.machine("dotfiles");
    home.git("init", "-q");
    home.git("config", "ignoresync.identity", "dotfiles");
    home.write(".gitignore", "*\n")
        .write(".config/app/token", "t")
        .run("bootstrap", "--folder", ".config/store")
        .ok();
    home.run("set", ".config/").ok();
    home.run("push").ok().printsOnly("upload .config/app/token");
    home.exec("cp", ".config/ignoresync/state", ".config/app").ok();
    home.delete(".config/app/token")
        .with("IGNORESYNC_HOME", home.path(".config/app").toString())
        .run("pull")
        .ok()
        .printsOnly()
        .says("belongs to ignoresync");
  }

  @Test
  void aGitignoreIsSyncedOnlyWhereGitWouldNotReadIt() {
    for (Shell clone : List.of(a, b)) {
      clone.write(".git/info/exclude", ".gitignore\nbare\n");
    }
    a.write("sub/.gitignore", "!.env\n")
        .write("secrets/.gitignore", "!*\n")
        .write("bare/.gitignore", "!*\n")
        .run("set", "*")
        .ok();
    a.run("push")
        .ok()
        .printsOnly("upload bare/.gitignore", "upload secrets/.gitignore")
        .says("skipped sub/.gitignore: it could change what Git ignores");
    b.run("pull").ok().printsOnly("write bare/.gitignore", "write secrets/.gitignore");
  }
}
