package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packages that {@code mvn package} made, each on a machine that has no checkout. */
class PackagesIT {
  private static final String VERSION = System.getProperty("ignoresync.version");
  private static final String TARBALL = "ignoresync-" + VERSION + ".tar.gz";
  private static final String DEB = "ignoresync_" + VERSION + "_all.deb";

  @TempDir Path temp;

  @Test
  void theTarballInstallsUpgradesAndUninstallsWithoutMavenOrTouchingTheState() {
    Shell a = Team.onFolder(temp).first();
    Shell home = a.cd(a.home().toString());
    home.write("stubs/mvn", "#!/bin/sh\nexit 1\n").chmod("stubs/mvn", "rwx------");
    home = home.with("PATH", home.path("stubs") + ":" + home.variables().get("PATH"));
    home.exec("tar", "xzf", built(TARBALL)).ok();
    String install = "ignoresync-" + VERSION + "/install.sh";
    Map<Path, Digest> state = Io.snapshot(home.path(".config"));

    List<String> earlier =
        List.of("p/lib/ignoresync/hooks/gone.sh", "p/share/man/man1/git-ignoresync-gone.1");
    for (String file : earlier) {
      home.write(file, "of an earlier version");
    }
    home.write("p/bin/git-ignoresync", "of an earlier version").write("p/bin/other", "");
    home.exec(install, "--prefix", "p").ok().says("Installed").neverShows("warning");
    assertThat(earlier.stream().map(home::path)).noneMatch(Files::exists);
    assertThat(Io.snapshot(home.path(".config"))).isNotEmpty().isEqualTo(state);
    works(a, home.path("p"));

    home.exec("cp", "-R", "p", "moved").ok();
    Result stale = home.through(home.path("moved/bin/ignoresync").toString()).run("--version").ok();
    assertThat(stale.out() + stale.err()).isEqualTo("git-ignoresync " + VERSION + "\n");

    state = Io.snapshot(home.path(".config"));
    home.exec(install, "--prefix", "p/bin/other").fails(1, "cannot write under");
    home.exec(install, "--prefix", "p", "--uninstall").ok();
    home.exec("find", "p", "!", "-type", "d").ok().printsOnly("p/bin/other");
    assertThat(Io.snapshot(home.path(".config"))).isEqualTo(state);
  }

  @Test
  void theDebInstallsAndPurgesWithoutATraceOrTouchingTheState() {
    Shell a = Team.onFolder(temp).first();
    Shell root = a.cd(temp.resolve("root").toString()).write("var/lib/dpkg/status", "");
    Shell dpkg =
        root.through(
            Programs.require("dpkg"),
            "--root=" + root.directory(),
            "--log=" + temp.resolve("dpkg.log"),
            "--force-script-chrootless,not-root,bad-path,depends,unsafe-io");

    dpkg.run("--install", built(DEB)).ok().neverShows("error", "could not make");
    dpkg.run("--verify", "ignoresync").ok().printsOnly();
    assertThat(root.path("usr/install.sh")).doesNotExist();
    root.exec("find", "usr", "!", "-type", "l", "!", "-perm", "-o=r").ok().printsOnly();
    works(a, root.path("usr"));
    assertThat(root.exec(Programs.require("zsh"), "-fc", "print -l $fpath").ok().out().lines())
        .as("where this system's zsh looks")
        .anyMatch(folder -> Files.exists(root.path("." + folder + "/_git-ignoresync")));

    Map<Path, Digest> state = Io.snapshot(a.home().resolve(".config"));
    dpkg.run("--purge", "ignoresync").ok();
    assertThat(root.path("usr")).doesNotExist();
    assertThat(Io.snapshot(a.home().resolve(".config"))).isNotEmpty().isEqualTo(state);
  }

  @Test
  void aReleaseGetsBothPackagesAndTheirChecksums() {
    Shell home = Shell.machine(temp.resolve("home"));
    home.write("bin/gh", "#!/bin/sh\necho \"$*\"\n[ \"$2\" != view ]\n")
        .chmod("bin/gh", "rwx------")
        .write("target/.keep", "")
        .exec("cp", built(TARBALL), built(DEB), "target")
        .ok();
    for (String part : List.of(".ci", "installer")) {
      home.exec("cp", "-R", Path.of(part).toAbsolutePath().toString(), part).ok();
    }
    Shell release =
        home.with("PATH", home.path("bin") + ":" + home.variables().get("PATH"))
            .through(home.path(".ci/release.sh").toString());

    release.run("v99.0").fails(1, "version in pom.xml").printsOnly();
    release
        .run("v" + VERSION)
        .ok()
        .printsOnly(
            "release create v" + VERSION + " --generate-notes",
            String.join(
                " ", "release upload v" + VERSION, "--clobber", TARBALL, DEB, "SHA256SUMS"));
    home.cd("target")
        .exec("sha256sum", "-c", "SHA256SUMS")
        .ok()
        .printsOnly(TARBALL + ": OK", DEB + ": OK");
  }

  private static void works(Shell repository, Path prefix) {
    Shell installed =
        repository
            .with("PATH", prefix.resolve("bin") + ":/usr/bin:/bin")
            .through("git", "ignoresync");
    installed.write(".env", "A=1\n").run("push").ok();
    assertThat(repository.storedPaths()).containsExactly(".env");

    Result loaded =
        installed
            .through(prefix.resolve("bin/ignoresync").toString())
            .with("IGNORESYNC_JAVA_OPTS", "-Xlog:class+load")
            .run("--version")
            .ok();
    assertThat(loaded.out().lines().filter(line -> line.contains(" dev.ignoresync.cli.Cli ")))
        .singleElement()
        .asString()
        .endsWith("shared objects file");

    assertThat(
            Stream.of(
                "lib/ignoresync/hooks/run.sh",
                "lib/ignoresync/libzstd-jni",
                "share/man/man1/ignoresync.1",
                "share/man/man1/git-ignoresync-push.1",
                "share/bash-completion/completions/ignoresync",
                "share/zsh/site-functions/_git-ignoresync",
                "share/fish/vendor_conf.d/ignoresync.fish",
                "share/doc/ignoresync/copyright",
                "share/doc/ignoresync/THIRD-PARTY.txt",
                "share/doc/ignoresync/licenses/NOTICE.txt"))
        .allSatisfy(file -> assertThat(prefix.resolve(file)).isNotEmptyFile());
  }

  private static String built(String name) {
    Path file = Path.of("target", name).toAbsolutePath();
    Programs.assume(Files.exists(file), "this build made no " + name);
    return file.toString();
  }
}
