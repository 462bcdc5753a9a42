package dev.ignoresync.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The processes above this one, whose command lines tell a hook what Git does not. */
public final class Ancestors {
  /** Git's own options that take the next word as their value. */
  private static final Set<String> WITH_VALUE =
      Set.of(
          "-c",
          "-C",
          "--git-dir",
          "--work-tree",
          "--namespace",
          "--config-env",
          "--attr-source",
          "--super-prefix");

  private Ancestors() {}

  /** The Git command that runs the hook, from its name on. Empty where the system does not tell. */
  public static List<String> gitCommand() {
    for (Optional<ProcessHandle> above = ProcessHandle.current().parent();
        above.isPresent();
        above = above.get().parent()) {
      List<String> command = gitCommand(wordsOf(above.get()));
      if (!command.isEmpty() && !List.of("ignoresync", "hook").contains(command.get(0))) {
        return command;
      }
    }
    return List.of();
  }

  static List<String> gitCommand(List<String> words) {
    String program =
        words.isEmpty()
            ? ""
            : words.get(0).replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.exe$", "");
    if (program.equals("git-push")) {
      return Stream.concat(Stream.of("push"), words.stream().skip(1)).toList();
    }
    int at = 1;
    while (at < words.size() && words.get(at).startsWith("-")) {
      at += WITH_VALUE.contains(words.get(at)) ? 2 : 1;
    }
    return program.equals("git") && at < words.size() ? words.subList(at, words.size()) : List.of();
  }

  /** Java's own way gives nothing on Linux for a command line of over 4 KiB. */
  private static List<String> wordsOf(ProcessHandle process) {
    try {
      byte[] line = Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), "cmdline"));
      return List.of(new String(line, UTF_8).split("\0", -1));
    } catch (IOException noProc) {
      ProcessHandle.Info info = process.info();
      return Stream.concat(
              info.command().stream(), info.arguments().stream().flatMap(Arrays::stream))
          .toList();
    }
  }
}
