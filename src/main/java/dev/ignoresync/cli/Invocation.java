package dev.ignoresync.cli;

import dev.ignoresync.model.Typed;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** All that one run of the program gets from its surroundings, besides its arguments. */
public record Invocation(
    Path directory,
    Map<String, String> variables,
    InputStream in,
    PrintStream out,
    PrintStream err,
    Terminals terminals,
    Optional<Path> launcher) {
  /** For a start without the launcher. */
  public Invocation(
      Path directory,
      Map<String, String> variables,
      InputStream in,
      PrintStream out,
      PrintStream err,
      Terminals terminals) {
    this(directory, variables, in, out, err, terminals, Optional.empty());
  }

  /** Which of the standard streams are terminals. */
  public record Terminals(boolean in, boolean out, boolean err) {
    public static final Terminals NONE = new Terminals(false, false, false);
  }

  /** A variable's value. A blank one counts as unset. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name)).filter(value -> !Typed.trim(value).isEmpty());
  }

  /** The variables may hold secrets. */
  @Override
  public String toString() {
    return "Invocation in " + directory;
  }
}
