package dev.ignoresync.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Stands in front of a program on a shell's PATH, and notes the arguments of each start. */
public record Spy(Shell shell, Path log) {
  public static Spy on(Shell shell, String program, String real) {
    Shell folder = shell.cd(shell.home().resolve("spy-" + program).toString());
    folder
        .write(
            "bin/" + program,
            "#!/bin/sh\necho \"$*\" >>'" + folder.path("log") + "'\nexec '" + real + "' \"$@\"\n")
        .chmod("bin/" + program, "rwxr-xr-x")
        .write("log", "");
    return new Spy(
        shell.with("PATH", folder.path("bin") + File.pathSeparator + shell.variables().get("PATH")),
        folder.path("log"));
  }

  public static Spy onJava(Shell shell) {
    Spy spy = on(shell, "java", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // The launcher takes it for a JDK only with this file.
    Path home = spy.log.getParent();
    return new Spy(
        spy.shell
            .with("JAVA_HOME", home.toString())
            .write(home + "/release", "JAVA_VERSION=\"17\"\n"),
        spy.log);
  }

  /** The starts since this was last asked. */
  public List<String> takeStarts() {
    List<String> starts = Io.get(() -> Files.readAllLines(log));
    Io.run(() -> Files.writeString(log, ""));
    return starts;
  }
}
