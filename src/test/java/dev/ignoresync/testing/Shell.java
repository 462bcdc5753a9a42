package dev.ignoresync.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import dev.ignoresync.cli.Cli;
import dev.ignoresync.cli.Invocation;
import dev.ignoresync.device.StateFile;
import dev.ignoresync.disk.Folders;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A terminal in one folder of a simulated machine. Commands run in-process unless it has a
 * launcher.
 */
public final class Shell {
  private final Path directory;
  private final Map<String, String> variables;
  private final List<String> launcher;

  private Shell(Path directory, Map<String, String> variables, List<String> launcher) {
    this.directory = directory;
    this.variables = Map.copyOf(variables);
    this.launcher = launcher;
  }

  /** A machine with its own home, State and Git settings, whose AWS is a closed loopback port. */
  public static Shell machine(Path home) {
    Io.run(() -> Files.createDirectories(home));
    Map<String, String> variables = new HashMap<>(AwsEmulator.variables("http://127.0.0.1:1"));
    variables.put(
        "PATH",
        Path.of(System.getProperty("java.home"), "bin")
            + File.pathSeparator
            + System.getenv("PATH"));
    variables.put("HOME", home.toString());
    variables.put("LC_ALL", "C.UTF-8");
    variables.put("GIT_CONFIG_NOSYSTEM", "1");
    variables.put("GIT_CEILING_DIRECTORIES", home.getParent().getParent().toString());
    variables.put("IGNORESYNC_KEYSTORE", "file");
    Shell shell = new Shell(home, variables, List.of());
    shell.write(
        ".gitconfig",
        "[user]\nname = User "
            + home.getFileName()
            + "\n"
            + "email = user@example.invalid\n"
            + "[init]\n"
            + "defaultBranch = main\n"
            + "[protocol \"file\"]\n"
            + "allow = always\n");
    return shell;
  }

  public Path directory() {
    return directory;
  }

  public Map<String, String> variables() {
    return variables;
  }

  public Path home() {
    return Path.of(variables.get("HOME"));
  }

  public Shell cd(String folder) {
    return new Shell(path(folder), variables, launcher);
  }

  public Shell with(String name, String value) {
    Map<String, String> more = new HashMap<>(variables);
    more.put(name, value);
    return new Shell(directory, more, launcher);
  }

  public Shell without(String... names) {
    Map<String, String> fewer = new HashMap<>(variables);
    List.of(names).forEach(fewer::remove);
    return new Shell(directory, fewer, launcher);
  }

  /** Runs commands as real processes, each starting with these words. */
  public Shell through(String... words) {
    return new Shell(directory, variables, List.of(words));
  }

  /** Runs {@code git ignoresync} with nothing on stdin. */
  public Result run(String... args) {
    return answer("", args);
  }

  public Result answer(String input, String... args) {
    return feed(input.getBytes(UTF_8), args);
  }

  public Result feed(byte[] input, String... args) {
    return launcher.isEmpty()
        ? inProcess(new ByteArrayInputStream(input), args)
        : Programs.run(directory, variables, input, command(args));
  }

  /** Does something else while the command waits at its first prompt, then answers. */
  public Result answerAfter(Runnable meanwhile, String input, String... args) {
    InputStream late =
        new InputStream() {
          private InputStream answer;

          @Override
          public int read() throws IOException {
            if (answer == null) {
              meanwhile.run();
              answer = new ByteArrayInputStream(input.getBytes(UTF_8));
            }
            return answer.read();
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            throw new AssertionError("a prompt must not read ahead");
          }
        };
    return inProcess(late, args);
  }

  /** Runs a command whose output cannot be written, and returns its exit code. */
  public int withStdoutClosed(String... args) {
    PrintStream closed = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
    closed.close();
    return Cli.run(
        new Invocation(
            directory,
            variables,
            InputStream.nullInputStream(),
            closed,
            closed,
            Invocation.Terminals.NONE),
        args);
  }

  /** Starts a command through the launcher and leaves it running. */
  public Process start(String... args) {
    return Io.get(() -> Programs.builder(directory, variables, command(args)).start());
  }

  public Result exec(String... command) {
    return Programs.run(directory, variables, new byte[0], List.of(command));
  }

  public String git(String... args) {
    return exec(Stream.concat(Stream.of("git"), Stream.of(args)).toArray(String[]::new)).ok().out();
  }

  public Shell commit(String... paths) {
    git(Stream.concat(Stream.of("add", "--force", "--"), Stream.of(paths)).toArray(String[]::new));
    git("commit", "-q", "-m", "Change");
    return this;
  }

  public Path path(String name) {
    return directory.resolve(name).normalize();
  }

  public Shell write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  public Shell write(String name, byte[] bytes) {
    Io.run(() -> Files.createDirectories(path(name).getParent()));
    Io.run(() -> Files.write(path(name), bytes));
    return this;
  }

  public String read(String name) {
    return Io.get(() -> Files.readString(path(name)));
  }

  public Shell delete(String name) {
    Io.run(() -> Folders.deleteTree(path(name)));
    return this;
  }

  public Shell chmod(String name, String permissions) {
    Io.run(
        () ->
            Files.setPosixFilePermissions(
                path(name), PosixFilePermissions.fromString(permissions)));
    return this;
  }

  public String mode(String name) {
    return Io.get(() -> PosixFilePermissions.toString(Files.getPosixFilePermissions(path(name))));
  }

  public Shell link(String name, Path target) {
    Io.run(() -> Files.createSymbolicLink(path(name), target));
    return this;
  }

  /** Each file's state, as {@code status} gives it. */
  public Map<String, String> states() {
    return run("status", "--json").ok().files("state");
  }

  public Set<String> storedPaths() {
    return run("preview", "--json").ok().files("size").keySet();
  }

  public StateFile stateFile() {
    return new StateFile(home().resolve(".config/ignoresync"), variables, Failures.UNOBSERVED);
  }

  /** The IDs that {@code list} gives, the active one last. */
  public List<String> keyIds() {
    return JsonParser.parseString(run("list").ok().out()).getAsJsonArray().asList().stream()
        .map(key -> key.getAsJsonObject().get("keyID").getAsString())
        .toList();
  }

  public long revision() {
    return run("preview", "--json").ok().json().get("revision").getAsLong();
  }

  private List<String> command(String... args) {
    return Stream.concat(launcher.stream(), Stream.of(args)).toList();
  }

  private Result inProcess(InputStream input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Cli.run(
            new Invocation(
                directory,
                variables,
                input,
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                Invocation.Terminals.NONE),
            args);
    return new Result(String.join(" ", args), code, out.toString(UTF_8), err.toString(UTF_8));
  }
}
