package dev.ignoresync.cli;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Transfer;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Everything that the program prints. Data goes to stdout and all else to stderr. Each line is
 * escaped here, so no name can move the cursor, and no Credential ever reaches stderr.
 */
final class Output implements Observer {
  /** The ANSI colours in use. */
  enum Colour {
    RED(31),
    GREEN(32),
    YELLOW(33),
    CYAN(36),
    PLAIN(0);

    private final int code;

    Colour(int code) {
      this.code = code;
    }
  }

  private final Invocation invocation;
  private final RootCommand options;
  private boolean printedJson;

  Output(Invocation invocation, RootCommand options) {
    this.invocation = invocation;
    this.options = options;
  }

  boolean isQuiet() {
    return options.quiet;
  }

  /** A line of data, unless JSON was asked for. */
  void data(String line) {
    data(Colour.PLAIN, "", line);
  }

  /** A line of data that starts with a coloured label. */
  void data(Colour colour, String label, String rest) {
    if (!options.json) {
      invocation
          .out()
          .print(
              paint(colour, label, invocation.terminals().out())
                  + Escapes.forTerminal(rest)
                  + "\n");
    }
  }

  /** A line of a diff, which keeps its tabs. */
  void diffLine(Colour colour, String line) {
    data(colour, Escapes.keepingTabs(line), "");
  }

  void diffLineAtPrompt(Colour colour, String line) {
    toStderr(colour, Escapes.keepingTabs(line), "", "\n");
  }

  /** The command's result, if JSON was asked for. */
  void json(Supplier<Object> result) {
    if (options.json) {
      invocation.out().print(Json.write(result.get()) + "\n");
      printedJson = true;
    }
  }

  int version(String version) {
    data("git-ignoresync " + version);
    json(() -> Json.object("version", version));
    return 0;
  }

  /** A message that {@code --quiet} drops. */
  void note(String message) {
    if (!options.quiet) {
      say(message);
    }
  }

  /** A message that must be seen, such as what a prompt is about. */
  void say(String message) {
    toStderr(Colour.PLAIN, "", message, "\n");
  }

  void prompt(String question) {
    toStderr(Colour.PLAIN, "", question, " ");
  }

  @Override
  public void warning(String message) {
    toStderr(Colour.YELLOW, "warning: ", message, "\n");
  }

  @Override
  public void progress(String message) {
    note(message);
  }

  @Override
  public void detail(String message) {
    if (options.verbose) {
      toStderr(Colour.CYAN, "detail: ", message, "\n");
    }
  }

  @Override
  public Transfer transfer(Transfer.Direction direction, long bytes) {
    return bytes > TransferBar.SMALLEST
            && !options.quiet
            && invocation.terminals().err()
            && !invocation.variable("TERM").equals(Optional.of("dumb"))
        ? new TransferBar(direction, bytes, this::redraw)
        : Transfer.UNWATCHED;
  }

  private synchronized void redraw(String line) {
    invocation.err().print("\r" + line + "\033[K");
    invocation.err().flush();
  }

  /** Reports a failure and returns its exit code. */
  int fail(Failure failure) {
    int code = options.lending ? ExitCodes.ofRun(failure) : ExitCodes.of(failure.kind());
    // Under run, stdout is the command's alone.
    if (!printedJson && !options.lending) {
      json(
          () ->
              Json.object(
                  "error",
                  Json.object(
                      "kind",
                      failure.kind(),
                      "message",
                      Credential.redact(failure.getMessage()),
                      "hint",
                      Credential.redact(failure.nextStep()),
                      "exitCode",
                      code)));
    }
    toStderr(Colour.RED, "error: ", failure.getMessage(), "\n");
    toStderr(Colour.YELLOW, "hint: ", failure.nextStep(), "\n");
    if (options.verbose) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(line -> say(line.replace("\t", "    ")));
    }
    return code;
  }

  /** Fails if any data could not be written. */
  void flush() {
    invocation.err().flush();
    if (invocation.out().checkError()) {
      throw Failure.other(
          "cannot write to stdout", "Check where the output goes, then run the command again.");
    }
  }

  private synchronized void toStderr(Colour colour, String label, String message, String end) {
    invocation.out().flush();
    invocation
        .err()
        .print(
            paint(colour, label, invocation.terminals().err())
                + Escapes.forTerminal(Credential.redact(message))
                + end);
    invocation.err().flush();
  }

  private String paint(Colour colour, String label, boolean terminal) {
    boolean wanted =
        terminal
            && invocation.variable("NO_COLOR").isEmpty()
            && !invocation.variable("TERM").equals(Optional.of("dumb"));
    return wanted && colour != Colour.PLAIN
        ? "\033[" + colour.code + "m" + label + "\033[0m"
        : label;
  }
}
