package dev.ignoresync.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.model.RepoPath;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The files from which the hooks' script decides that a pull would do nothing. The stamp itself is
 * written last, and withdrawn before any record changes. Writing takes the work tree's lock.
 */
public final class Stamp {
  private static final String NAME = "hook-stamp";

  /** What a stamp's tests read. */
  public enum Part {
    PATHS,
    HEAD,
    REQUEST
  }

  private final Path folder;

  public Stamp(WorkTree tree) {
    this.folder = tree.recordFolder();
  }

  /** Whether hooks have been at work in this work tree. */
  public boolean isWanted() {
    return Files.exists(fileOf(Part.PATHS));
  }

  public boolean exists() {
    return Files.exists(folder.resolve(NAME));
  }

  public String read() {
    return textOf(folder.resolve(NAME));
  }

  /** The stored paths when it was last written. They outlast its withdrawal, and need no key. */
  public Set<RepoPath> paths() {
    return Arrays.stream(textOf(fileOf(Part.PATHS)).split("\0", -1))
        .flatMap(field -> RepoPath.parse(field.replaceFirst("^\\./", "")).stream())
        .collect(Collectors.toSet());
  }

  /** With no script, this only notes that a stamp is wanted. */
  public void write(Map<Part, ByteBuffer> parts, Optional<String> script) {
    withdraw();
    try {
      for (Part part : Part.values()) {
        if (part == Part.PATHS || parts.containsKey(part)) {
          Durable.write(
              fileOf(part), parts.getOrDefault(part, ByteBuffer.allocate(0)), Audience.OWNER);
        } else {
          Files.deleteIfExists(fileOf(part));
        }
      }
      if (script.isPresent()) {
        Durable.write(folder.resolve(NAME), UTF_8.encode(script.get()), Audience.OWNER);
      }
    } catch (IOException e) {
      throw DiskErrors.failure("write in", folder, e);
    }
  }

  /** Removes the stamp and all its parts, such as the presigned URL. */
  public void forget() {
    withdraw();
    Arrays.stream(Part.values()).map(this::fileOf).forEach(Stamp::delete);
  }

  void withdraw() {
    delete(folder.resolve(NAME));
  }

  private Path fileOf(Part part) {
    return folder.resolve("hook-" + part.name().toLowerCase(Locale.ROOT));
  }

  private static String textOf(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException none) {
      return "";
    }
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw DiskErrors.failure("delete", file, e);
    }
  }
}
