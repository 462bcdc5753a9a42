package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which Java the launcher starts, among scripts that say how they were called. */
class LauncherTest {
  @TempDir Path temp;
  private Shell shell;

  @BeforeEach
  void install() {
    Shell home =
        Shell.machine(temp.resolve("home"))
            .write("lib/ignoresync/ignoresync.jar", "")
            .write("lib/ignoresync/hooks/run.sh", "echo \"hook $3\"; exit 0\n")
            .write("bin/.keep", "")
            .write("tools/.keep", "");
    home.exec("cp", Path.of("installer/git-ignoresync").toAbsolutePath().toString(), "bin").ok();
    home.exec("cp", Path.of("installer/find-java.sh").toAbsolutePath().toString(), "lib/ignoresync")
        .ok();
    shell =
        home.with("PATH", home.path("tools").toString())
            .through(home.path("bin/git-ignoresync").toString());
  }

  @Test
  void takesJavaHomeThenPathThenTheRecordedOneAndStartsNothingElse() {
    record(jdk("recorded one", "17.0.2"));
    Shell onPath = shell.with("PATH", "/nowhere::" + jdk("on path", "21") + "/bin/");
    starts(onPath.with("JAVA_HOME", jdk("chosen", "25-ea")), "chosen");
    starts(onPath.with("JAVA_HOME", "/nowhere"), "on path");
    starts(shell, "recorded one");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_392", "9", "11.0.21", "16"})
  void passesOverAnOldJavaAndNamesItWhenThereIsNoOther(String version) {
    Shell old = shell.with("JAVA_HOME", jdk("old", version));
    old.run("status").fails(1, "17 or newer", "Java " + version + " in", "apt install");
    record(jdk("recorded", "17"));
    starts(old.with("PATH", shell.path("old/bin").toString()), "recorded");
  }

  @Test
  void asksALinkOnPathOnlyWhenTheRecordedJavaIsGone() {
    allow("sed", "tr");
    shell.link("tools/java", Path.of(jdk("linked", "21.0.1"), "bin/java"));
    record(jdk("recorded", "17"));
    starts(shell, "recorded");

    shell.delete("recorded").run("status").ok().printsOnly("linked");
    jdk("linked", "11.0.2");
    shell.run("status").fails(1, "Java 11.0.2 in");
  }

  @Test
  void saysWhatToInstallWhenThereIsNoJavaOrOnlyAStub() {
    record("/nowhere");
    shell.run("status").fails(1, "cannot find Java 17", "apt install", "brew install");
    shell
        .write("tools/java", "#!/bin/sh\necho 'No runtime' >&2; exit 1\n")
        .chmod("tools/java", "rwx------");
    shell.run("status").fails(1, "cannot find Java 17");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"IGNORESYNC_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void leavesTheCollectorAndTheHeapToAUserWhoChoosesThem(String variable) {
    record(jdk("recorded", "17"));
    shell.write("recorded/bin/java", "#!/bin/sh\necho \"$@\"\n");

    assertThat(shell.with(variable, "-XX:+UseG1GC").run("status").out())
        .contains("MaxNewSize")
        .doesNotContain("UseSerialGC");
    for (String heap :
        List.of("-Xmx1g", "-Xmn64m", "-XX:MaxHeapSize=1g", "-XX:MaxRAMPercentage=9")) {
      assertThat(shell.with(variable, heap).run("status").out())
          .contains("UseSerialGC")
          .doesNotContain("MaxNewSize");
    }
  }

  @Test
  void aHookIsDecidedWithNoJavaAndNoOtherProgram() {
    shell.run("hooks", "run", "post-merge").ok().printsOnly("hook post-merge");
  }

  @Test
  void findsItsFilesThroughRelativeLinks() {
    allow("readlink");
    record(jdk("recorded", "17"));
    shell
        .link("tools/second", Path.of("../bin/git-ignoresync"))
        .link("first", Path.of("tools/second"));
    starts(shell.through("/bin/sh", "first"), "recorded");
  }

  private void starts(Shell from, String name) {
    shell.write("calls", "");
    assertThat(from.run("status").ok().printsOnly(name).err()).isEmpty();
    assertThat(shell.read("calls").lines()).containsExactly(name);
  }

  private String jdk(String name, String version) {
    String script =
        """
        #!/bin/sh
        echo '%1$s' >>~/calls
        case $1 in
          -XshowSettings*) printf '    java.home = %%s\\n    java.version = %2$s\\n' ~/'%1$s' >&2 ;;
          *) echo '%1$s' ;;
        esac
        """
            .formatted(name, version);
    shell
        .write(name + "/release", "IMPLEMENTOR=\"Some one\"\r\nJAVA_VERSION=\"" + version + "\"")
        .write(name + "/bin/java", script)
        .chmod(name + "/bin/java", "rwx------");
    return shell.path(name).toString();
  }

  private void record(String javaHome) {
    shell.write("lib/ignoresync/java-home", javaHome + "\n");
  }

  private void allow(String... programs) {
    for (String program : programs) {
      shell
          .write("tools/" + program, "#!/bin/sh\nexec '" + Programs.require(program) + "' \"$@\"\n")
          .chmod("tools/" + program, "rwx------");
    }
  }
}
