package dev.ignoresync.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ignoresync.device.CiEnvironment;
import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Runs one command line and returns its exit code. */
public final class Cli {
  private Cli() {}

  public static int run(Invocation invocation, String... args) {
    RootCommand root = new RootCommand();
    Output output = new Output(invocation, root);
    try {
      Optional<Subcommand> bare = Commands.bare(args);
      int code =
          bare.isPresent()
              ? execute(bare.get(), args[0], new Wiring(invocation, root, output))
              : dispatch(invocation, root, output, args);
      output.flush();
      return code;
    } catch (ParameterException e) {
      root.lending = e.getCommandLine().getCommand() instanceof RunCommand;
      root.json |= List.of(args).contains("--json");
      return output.fail(UsageErrors.translate(e));
    } catch (Failure e) {
      return output.fail(e);
    } catch (InvalidPathException e) {
      return output.fail(
          Failure.usage(
                  "this system cannot use the path " + e.getInput(),
                  "Install a UTF-8 locale, such as C.UTF-8, and start the program through its"
                      + " launcher.")
              .causedBy(e));
    } catch (OutOfMemoryError e) {
      return output.fail(
          Failure.other(
                  "out of memory",
                  "Allow more, as in IGNORESYNC_JAVA_OPTS=-Xmx1g, then run the command again.")
              .causedBy(e));
    } catch (RuntimeException e) {
      return output.fail(
          Failure.other(
                  "unexpected " + e.getClass().getSimpleName(),
                  "This is a fault in ignoresync. Run the command again with --verbose, and report"
                      + " what it prints.")
              .causedBy(e));
    }
  }

  private static int dispatch(
      Invocation invocation, RootCommand root, Output output, String[] args) {
    CommandLine parser = Commands.parser(root, args);
    ParseResult parsed = parser.parseArgs(args);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    root.lending = last.commandSpec().userObject() instanceof RunCommand;
    if (root.version) {
      return output.version(version());
    } else if (root.help) {
      invocation.out().print(usage(last.commandSpec().commandLine()));
      return 0;
    } else if (last.commandSpec().userObject() instanceof HelpCommand help) {
      invocation.out().print(usage(help.topic(parser)));
      return 0;
    } else if (last.commandSpec().userObject() instanceof CompletionCommand completion) {
      invocation.out().print(completion.script());
      return 0;
    } else if (last.commandSpec().userObject() instanceof Subcommand command) {
      return execute(command, last.commandSpec().name(), new Wiring(invocation, root, output));
    }
    invocation.err().print(usage(parser));
    return ExitCodes.of(Failure.Kind.USAGE);
  }

  private static int execute(Subcommand command, String name, Wiring wiring) {
    wiring.finishInterruptedRun();
    if (command instanceof StateCommand && wiring.isCi()) {
      skip(name, wiring);
    } else {
      command.run(wiring);
      if (!(command instanceof HooksCommand)) {
        wiring.renewStamp();
      }
    }
    return command.exitCode();
  }

  private static void skip(String command, Wiring wiring) {
    // A malformed value is an error here too, where it is first met.
    wiring.environment();
    wiring
        .output()
        .say(
            command
                + " is skipped: "
                + CiEnvironment.VARIABLE
                + " is set, so the keys come from there.");
    wiring.output().json(() -> Json.object("skipped", true));
  }

  private static String usage(CommandLine command) {
    return command.getUsageMessage(CommandLine.Help.Ansi.OFF)
        + (command.getParent() == null
            ? Manual.asText() + "\nMore on one command: git ignoresync COMMAND -h\n"
            : "");
  }

  private static String version() {
    try (InputStream in = requireNonNull(Cli.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
