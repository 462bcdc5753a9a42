package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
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
  void installsUnderDotLocalSaysThatItIsNotOnPathAndUninstallsWithoutTheState() {
    Shell checkout = Installation.checkoutIn(temp.resolve("home"));
    checkout.exec("installer/install.sh").ok().says("not on your PATH", "export PATH=");
    Shell installed =
        checkout.cd("..").through(checkout.path("../.local/bin/ignoresync").toString());
    installed.run("bootstrap", "--folder", "store").ok();

    checkout.exec("installer/install.sh", "--uninstall").ok();
    assertThat(Io.filesIn(installed.path(".local"))).isEmpty();
    assertThat(Files.isSymbolicLink(installed.path(".local/bin/ignoresync"))).isFalse();
    assertThat(installed.path(".config/ignoresync/state")).exists();
    checkout.exec("installer/install.sh", "--prefx").fails(2, "unknown argument");
    checkout.exec("installer/install.sh", "--prefix").fails(2, "needs a folder");
  }

  @Test
  void theArchiveIsUsedAlsoThroughALinkAndAStaleOneCostsNothing() {
    Shell home = Installation.checkoutIn(temp.resolve("home")).cd("..");
    home.exec("checkout/installer/install.sh", "--prefix", "plain").ok();
    Shell linked =
        home.link("linked", Path.of("plain/bin/ignoresync"))
            .through(home.path("linked").toString());
    Result loaded = linked.with("IGNORESYNC_JAVA_OPTS", "-Xlog:class+load").run("--version").ok();
    assertThat(loaded.out().lines().filter(line -> line.contains(" dev.ignoresync.cli.Cli ")))
        .singleElement()
        .asString()
        .endsWith("shared objects file");

    home.exec("cp", "-R", "plain", "moved").ok();
    Result stale = home.through(home.path("moved/bin/ignoresync").toString()).run("--version").ok();
    assertThat(stale.out() + stale.err()).matches("git-ignoresync [\\d.]+\n");
  }

  @Test
  void needsNoTempFolderAndSaysWhenJavaIsMissing() {
    Shell a = Installation.on(Team.onFolder(temp).first());
    a.write(".env", "A=1\n")
        .with("IGNORESYNC_JAVA_OPTS", "-Djava.io.tmpdir=" + a.path(".gitignore"))
        .run("push")
        .ok();
    a.with("PATH", temp.toString())
        .through(Installation.launcher())
        .run("status")
        .fails(1, "cannot find Java", "17");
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
