package dev.ignoresync.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** This machine's name, found without the DNS lookup that Java's own way makes. */
final class HostName {
  private HostName() {}

  static String of(Invocation invocation) {
    return invocation
        .variable("COMPUTERNAME")
        .or(HostName::fromKernel)
        .or(HostName::fromProgram)
        .map(String::strip)
        .orElse("unknown");
  }

  private static Optional<String> fromKernel() {
    try {
      return Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).stream().findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> fromProgram() {
    try (InputStream name = new ProcessBuilder("hostname").start().getInputStream()) {
      return new String(name.readAllBytes(), UTF_8).lines().findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
