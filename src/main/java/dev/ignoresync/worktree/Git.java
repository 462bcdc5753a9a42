package dev.ignoresync.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.model.Failure;
import dev.ignoresync.process.ChildEnvironment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs the {@code git} program, which alone reads every layout and setting rightly. */
public final class Git {
  /** They would change how our paths are read. */
  private static final List<String> PATHSPEC_VARIABLES =
      List.of(
          "GIT_LITERAL_PATHSPECS",
          "GIT_GLOB_PATHSPECS",
          "GIT_NOGLOB_PATHSPECS",
          "GIT_ICASE_PATHSPECS");

  /** How a run ended, with what Git wrote to stderr. */
  record Exit(int status, List<String> messages) {
    String complaint() {
      return messages.stream()
          .filter(line -> line.startsWith("fatal: "))
          .findFirst()
          .or(() -> messages.stream().findFirst())
          .orElse("")
          .replaceFirst("^fatal: ", "");
    }
  }

  /** A run's exit and its whole output. */
  record Answer(Exit exit, String text) {}

  private final Path directory;
  private final Map<String, String> variables;

  public Git(Path directory, Map<String, String> variables) {
    this.directory = directory;
    this.variables = new HashMap<>(variables);
    PATHSPEC_VARIABLES.forEach(this.variables::remove);
    this.variables.remove("IGNORESYNC_CREDENTIAL");
    // Git's messages are quoted in ours, and one of them has to be understood.
    this.variables.put("LANGUAGE", "en");
  }

  /** The same Git, run from a work tree's root whatever relative variables a hook has set. */
  Git at(Path root, Path gitDir) {
    Map<String, String> fixed = new HashMap<>(variables);
    fixed.put("GIT_DIR", gitDir.toString());
    fixed.put("GIT_WORK_TREE", root.toString());
    fixed.computeIfPresent("GIT_INDEX_FILE", (name, file) -> directory.resolve(file).toString());
    return new Git(root, fixed);
  }

  /** Git run from another folder, which knows nothing of this repository. */
  Git outside(Path folder) {
    Map<String, String> fewer = new HashMap<>(variables);
    List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE").forEach(fewer::remove);
    return new Git(folder, fewer);
  }

  Path directory() {
    return directory;
  }

  Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name));
  }

  Answer ask(String... arguments) {
    List<String> fields = new ArrayList<>();
    Exit exit = run(List.of(arguments), new byte[0], fields::add);
    return new Answer(exit, String.join("\0", fields).replaceFirst("\n\\z", ""));
  }

  /** Hands each NUL-ended field of the output to {@code sink}. A status above 1 is a failure. */
  Exit fields(List<String> arguments, byte[] input, Consumer<String> sink) {
    return checked(arguments, run(arguments, input, sink));
  }

  /**
   * Starts over if Git fails, as it does on a second Ctrl-C during a run's clean-up. So {@code
   * sink} may get a field again.
   */
  void fieldsDespiteSignals(List<String> arguments, Consumer<String> sink) {
    for (int tries = 1; ; tries++) {
      try {
        checked(arguments, run(arguments, new byte[0], sink));
        return;
      } catch (Failure e) {
        if (tries == 20) {
          throw e;
        }
      }
    }
  }

  private static Exit checked(List<String> arguments, Exit exit) {
    if (exit.status() > 1) {
      throw Failure.other(
          "git " + arguments.get(0) + " failed: " + exit.complaint(),
          "Fix that, so that git status works, then run the command again.");
    }
    return exit;
  }

  private Exit run(List<String> arguments, byte[] input, Consumer<String> sink) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("git"), arguments.stream()).toList())
            .directory(directory.toFile());
    ChildEnvironment.set(builder, variables);
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      if (!Files.isDirectory(directory)) {
        throw Failure.usage(
            "cannot work in " + directory + ": it is gone, or its name is not UTF-8",
            "Change to another folder, or rename this one.");
      }
      throw Failure.other("cannot run git", "Install Git, and put it on PATH.").causedBy(e);
    }
    try (InputStream output = process.getInputStream()) {
      CompletableFuture<Boolean> fed = inThread(() -> feed(process, input));
      CompletableFuture<List<String>> messages = inThread(() -> messagesOf(process));
      String rest = split(output, sink);
      int status = process.waitFor();
      // What a killed Git wrote last may be only a part of a name.
      if (!rest.isEmpty() && status <= 128) {
        sink.accept(rest);
      }
      return new Exit(fed.join() ? status : Math.max(status, 2), messages.join());
    } catch (IOException | InterruptedException e) {
      throw Failure.other("lost touch with git " + arguments.get(0), "Run the command again.")
          .causedBy(e);
    } finally {
      process.destroy();
    }
  }

  private static <T> CompletableFuture<T> inThread(Supplier<T> job) {
    return CompletableFuture.supplyAsync(job, task -> new Thread(task, "git").start());
  }

  private static boolean feed(Process process, byte[] input) {
    try (OutputStream stdin = process.getOutputStream()) {
      stdin.write(input);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static List<String> messagesOf(Process process) {
    try (InputStream stderr = process.getErrorStream()) {
      return new String(stderr.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Returns what follows the last NUL. */
  private static String split(InputStream output, Consumer<String> sink) throws IOException {
    ByteArrayOutputStream field = new ByteArrayOutputStream();
    byte[] buffer = new byte[64 << 10];
    for (int length = output.read(buffer); length >= 0; length = output.read(buffer)) {
      int start = 0;
      for (int i = 0; i < length; i++) {
        if (buffer[i] == 0) {
          field.write(buffer, start, i - start);
          sink.accept(field.toString(UTF_8));
          field.reset();
          start = i + 1;
        }
      }
      field.write(buffer, start, length - start);
    }
    return field.toString(UTF_8);
  }
}
