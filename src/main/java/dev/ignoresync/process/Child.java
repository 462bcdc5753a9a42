package dev.ignoresync.process;

import dev.ignoresync.model.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The user's command, with the user's own stdin, stdout and stderr. */
public final class Child {
  private final Path directory;
  private final Map<String, String> variables;
  private final List<String> words;

  public Child(Path directory, Map<String, String> variables, List<String> words) {
    // Java has already replaced such bytes, and the command would get a different word.
    if (words.stream().anyMatch(word -> word.indexOf(0xFFFD) >= 0)) {
      throw Failure.usage(
          "an argument of the command is not UTF-8, so it cannot be passed on unchanged",
          "Put the command into a script, and run that.");
    }
    this.directory = directory;
    this.variables = variables;
    this.words = words;
  }

  /**
   * Runs the command to its end, and returns its status, which is 128 + the signal if one ended it.
   */
  public int run(SignalRelay signals) {
    OptionalInt early = signals.pending();
    if (early.isPresent()) {
      return 128 + early.getAsInt();
    }
    List<String> command = new ArrayList<>(words);
    Path program = locate(words.get(0));
    // Java searches its own PATH, so another one needs the full name.
    if (!Objects.equals(variables.get("PATH"), System.getenv("PATH"))) {
      command.set(0, program.toString());
    }
    try {
      Process process =
          ChildEnvironment.set(new ProcessBuilder(command), variables)
              .directory(directory.toFile())
              .inheritIO()
              .start();
      signals.relayTo(process);
      return process.onExit().join().exitValue();
    } catch (IOException e) {
      throw CannotStart.notExecutable(
          words.get(0),
          String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage())
              .replaceFirst("^error=\\d+, ", ""));
    }
  }

  /** Searches as a shell does, since Java's error does not tell "not found" from "not allowed". */
  private Path locate(String name) {
    if (File.separatorChar == '\\') {
      return Path.of(name);
    }
    List<Path> candidates =
        (name.contains("/")
                ? Stream.of(directory)
                : Arrays.stream(variables.getOrDefault("PATH", "/usr/bin:/bin").split(":", -1))
                    .map(directory::resolve))
            .map(folder -> folder.resolve(name))
            .filter(file -> name.contains("/") ? Files.exists(file) : Files.isRegularFile(file))
            .toList();
    if (candidates.isEmpty()) {
      throw CannotStart.notFound(name);
    }
    return candidates.stream()
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .orElseThrow(
            () ->
                CannotStart.notExecutable(
                    name,
                    Files.isDirectory(candidates.get(0)) ? "it is a folder" : "permission denied"));
  }
}
