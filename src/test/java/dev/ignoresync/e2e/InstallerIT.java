package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallerIT {
  @TempDir Path temp;

  @Test
  void aFreshCloneBuildsInstallsUnderDotLocalAndUninstallsWithoutTheState() {
    Programs.require("mvn");
    Shell home = Shell.machine(temp.resolve("home"));
    home.git("init", "-q", "origin");
    home.cd("origin").git("--work-tree=" + Path.of("").toAbsolutePath(), "add", "--all");
    home.cd("origin").git("commit", "-q", "-m", "The project");
    home.git("clone", "-q", "origin", "clone");
    Shell clone =
        home.cd("clone")
            .write(".mvn/maven.config", "--offline\n")
            .with(
                "MAVEN_OPTS",
                "-XX:TieredStopAtLevel=1 -Dmaven.repo.local="
                    + System.getProperty("localRepository"));

    clone
        .exec("installer/install.sh", "--no-archive")
        .ok()
        .says("Building", "not on your PATH", "export PATH=");
    assertThat(clone.path("target")).isDirectoryNotContaining("glob:**.{deb,gz}");
    home.through(home.path(".local/bin/ignoresync").toString())
        .run("bootstrap", "--folder", "store")
        .ok();
    Map<Path, Digest> state = Io.snapshot(home.path(".config"));

    clone.exec("installer/install.sh", "--uninstall").ok();
    home.exec("find", ".local", "!", "-type", "d", "-o", "-name", "ignoresync").ok().printsOnly();
    assertThat(Io.snapshot(home.path(".config"))).isNotEmpty().isEqualTo(state);
    clone.exec("installer/install.sh", "--prefx").fails(2, "unknown argument");
    clone.exec("installer/install.sh", "--prefix").fails(2, "needs a folder");
  }

  @Test
  void needsNoTempFolderAndNoJavaOnPath() {
    Shell a = Team.onFolder(temp).first();
    a.write(".env", "A=1\n")
        .write("../short/git", "#!/bin/sh\nexec '" + Programs.require("git") + "' \"$@\"\n")
        .chmod("../short/git", "rwx------")
        .with("PATH", a.path("../short").toString())
        .with("IGNORESYNC_JAVA_OPTS", "-Djava.io.tmpdir=" + a.path(".gitignore"))
        .through(Installation.launcher())
        .run("push")
        .ok();
    assertThat(a.storedPaths()).containsExactly(".env");
  }

  /** Homebrew's methods are stood in for; the commands that the formula gives them really run. */
  @Test
  void theFormulasStepsInstallAProgramThatPassesItsTest() {
    Shell checkout = Installation.checkoutIn(temp.resolve("home"));
    checkout
        .exec(
            Programs.require("ruby"),
            "src/test/resources/brew.rb",
            "installer/ignoresync.rb",
            temp.resolve("keg").toString(),
            System.getProperty("java.home"))
        .ok();
    assertThat(temp.resolve("keg/lib/ignoresync/ignoresync.jsa")).isNotEmptyFile();
    assertThat(checkout.home().resolve("store/environment")).exists();
  }

  @Test
  void theDemoSyncsAFileAndTouchesNothingOfTheUsers() throws IOException {
    Shell checkout = Installation.checkoutIn(temp.resolve("home"));
    Shell user =
        checkout
            .with("TMPDIR", Files.createDirectory(temp.resolve("tmp")).toString())
            .with("IGNORESYNC_HOME", temp.resolve("settings").toString());
    Map<Path, Digest> before = Io.snapshot(temp);
    user.exec("installer/demo.sh")
        .ok()
        .prints(
            "$ git ignoresync pull",
            "write .env",
            "API_TOKEN=not-a-real-token",
            "nothing to commit, working tree clean");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }
}
