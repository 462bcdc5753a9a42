package dev.ignoresync.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;

/** Runs real programs for tests. */
public final class Programs {
  private Programs() {}

  /** Runs a command with exactly these variables. */
  public static Result run(
      Path directory, Map<String, String> variables, byte[] input, List<String> command) {
    try {
      Process process = builder(directory, variables, command).start();
      CompletableFuture<String> out = drain(process.getInputStream());
      CompletableFuture<String> err = drain(process.getErrorStream());
      try (OutputStream stdin = process.getOutputStream()) {
        stdin.write(input);
      } catch (IOException endedWithoutReading) {
        process.waitFor();
      }
      if (!process.waitFor(10, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError(command + " hangs");
      }
      return new Result(String.join(" ", command), process.exitValue(), out.join(), err.join());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public static ProcessBuilder builder(
      Path directory, Map<String, String> variables, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().clear();
    builder.environment().putAll(variables);
    return builder;
  }

  public static Optional<Path> find(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst();
  }

  public static String require(String name) {
    assume(find(name).isPresent(), name + " is not on PATH");
    return find(name).orElseThrow().toString();
  }

  /** Skips the test with the reason on a user's machine, and fails it in CI. */
  public static void assume(boolean condition, String otherwise) {
    if (!condition && "true".equals(System.getenv("CI"))) {
      throw new AssertionError(otherwise);
    }
    Assumptions.assumeTrue(condition, otherwise);
  }

  public static CompletableFuture<String> drain(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> Io.get(() -> new String(stream.readAllBytes(), UTF_8)),
        job -> new Thread(job).start());
  }
}
