package dev.ignoresync.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.model.Typed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/** Asks on stderr and reads the answers from stdin, whether or not that is a terminal. */
final class Prompts {
  private static final int MAX_INPUT = 64 << 10;

  private final Invocation invocation;
  private final Output output;

  Prompts(Invocation invocation, Output output) {
    this.invocation = invocation;
    this.output = output;
  }

  /** Anything but a yes, the end of input too, is a no. */
  boolean confirm(String question) {
    return ask(question + " [y/N]")
        .filter(answer -> answer.equals("y") || answer.equals("yes"))
        .isPresent();
  }

  /** The answer in lower case, or nothing at the end of input. */
  Optional<String> ask(String question) {
    output.prompt(question);
    Optional<String> line = readLine();
    if (line.isEmpty() || !invocation.terminals().in()) {
      output.say("");
    }
    return line.map(answer -> Typed.trim(answer).toLowerCase(Locale.ROOT));
  }

  /** Reads a Credential: hidden on a terminal, and from a file also when it was wrapped. */
  Credential credential() {
    return invocation.terminals().in()
        ? Credential.parse(hiddenText())
        : Credential.parse(pipedCredential());
  }

  /** Stops at the line that completes a Credential, since a caller may keep the pipe open. */
  private String pipedCredential() {
    StringBuilder text = new StringBuilder();
    for (int lines = 0;
        lines < 200 && text.length() < MAX_INPUT && !Credential.isWhole(text.toString());
        lines++) {
      Optional<String> line = readLine();
      if (line.isEmpty()) {
        break;
      }
      text.append(line.get());
    }
    return text.toString();
  }

  private String hiddenText() {
    try (HiddenInput hidden = new HiddenInput()) {
      output.prompt("Credential (it will not be shown):");
      StringBuilder text = new StringBuilder(readLine().orElse(""));
      // The rest of a paste that had line breaks must not be left for the shell to run.
      while (hidden.hasMore(invocation.in())) {
        text.append(readLine().orElse(""));
      }
      output.say("");
      return text.toString();
    }
  }

  /**
   * All answers are ASCII, so dropping the zeros and the byte-order mark reads UTF-16, in which
   * PowerShell saves and pipes text, without having to know the encoding.
   */
  private Optional<String> readLine() {
    try {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      int next = invocation.in().read();
      for (int count = 0; next >= 0 && next != '\n' && count < MAX_INPUT; count++) {
        if (next != 0 && next < 0xfe) {
          line.write(next);
        }
        next = invocation.in().read();
      }
      return next < 0 && line.size() == 0 ? Optional.empty() : Optional.of(line.toString(UTF_8));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
