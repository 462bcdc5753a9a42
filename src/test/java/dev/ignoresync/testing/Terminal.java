package dev.ignoresync.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.TimeUnit;

/** A shell command on a real pseudo-terminal, through util-linux's {@code script}. */
public final class Terminal implements AutoCloseable {
  private final Process process;
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final Thread reader;

  public Terminal(Shell shell, String command) {
    String script = Programs.require("script");
    Programs.assume(
        shell.exec(script, "--version").out().contains("util-linux"), "script is not util-linux's");
    process =
        shell
            .with("TERM", "xterm")
            .with("SHELL", "/bin/sh")
            .through(script, "-qefc", command, "/dev/null")
            .start();
    reader = new Thread(() -> Io.run(() -> process.getInputStream().transferTo(screen)));
    reader.start();
  }

  public void await(String text) {
    Io.await(text, () -> screen.toString(UTF_8).contains(text));
  }

  public void type(String keys) {
    Io.run(
        () -> {
          process.getOutputStream().write(keys.getBytes(UTF_8));
          process.getOutputStream().flush();
        });
  }

  /** All that the terminal showed. */
  public String awaitExit() {
    assertThat(Io.get(() -> process.waitFor(60, TimeUnit.SECONDS)))
        .as("ended: %s", screen)
        .isTrue();
    Io.run(reader::join);
    return screen.toString(UTF_8).replace("\r\n", "\n");
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
