package dev.ignoresync.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.keys.Ciphers;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The process's entry point, and the only place that reads its globals or exits. */
public final class Main {
  private Main() {}

  @SuppressWarnings("SystemConsoleNull") // Only the guess for a start without the launcher.
  public static void main(String[] args) {
    Ciphers.loadAhead();
    // Java cannot tell which of the three streams is a terminal, so the launcher says.
    String terminals =
        Optional.ofNullable(System.getProperty("ignoresync.terminals"))
            .orElseGet(() -> System.console() == null ? "" : "012");
    Invocation invocation =
        new Invocation(
            Path.of("").toAbsolutePath(),
            System.getenv(),
            System.in,
            stream(FileDescriptor.out),
            stream(FileDescriptor.err),
            new Invocation.Terminals(
                terminals.contains("0"), terminals.contains("1"), terminals.contains("2")),
            Optional.ofNullable(System.getProperty("ignoresync.launcher")).map(Main::launcherAt));
    System.exit(Cli.run(invocation, args));
  }

  /** Links stay as they are, since a package manager points them at each new version. */
  private static Path launcherAt(String started) {
    Path path = Path.of(started).toAbsolutePath().normalize();
    return Files.exists(path.resolveSibling("git-ignoresync"))
        ? path.resolveSibling("git-ignoresync")
        : path;
  }

  private static PrintStream stream(FileDescriptor descriptor) {
    return new PrintStream(
        new BufferedOutputStream(new FileOutputStream(descriptor)), false, UTF_8);
  }
}
