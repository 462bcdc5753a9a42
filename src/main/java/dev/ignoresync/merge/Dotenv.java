package dev.ignoresync.merge;

import dev.ignoresync.model.Failure;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A dotenv file, cut into parts whose texts add up to it exactly. Nothing in it is ever expanded or
 * executed.
 */
public record Dotenv(List<Part> parts) {
  /** One or more whole lines, with their line ends. */
  public sealed interface Part {
    String text();
  }

  /**
   * {@code KEY=value}, on as many lines as its value takes.
   *
   * @param head the text before the value
   * @param rawValue the value as it is written, with its quotes
   * @param tail the text after it: any comment, and the line's end
   */
  public record Assignment(String head, String rawValue, String tail, String key, String value)
      implements Part {
    @Override
    public String text() {
      return head + rawValue + tail;
    }

    @Override
    public String toString() {
      return "Assignment[" + key + "]";
    }
  }

  /** A blank line or a comment. */
  public record Filler(String text) implements Part {}

  /** A line that is neither. {@code problem} never quotes it. */
  public record Unreadable(String text, int line, String problem) implements Part {
    @Override
    public String toString() {
      return "Unreadable[line " + line + "]";
    }
  }

  public static Dotenv parse(String text) {
    List<Part> parts = new ArrayList<>();
    new DotenvParser(text).forEachPart(parts::add);
    return new Dotenv(List.copyOf(parts));
  }

  /** The variables of a saved file, or a failure that names the line by its number alone. */
  public static Map<String, String> variablesOf(String name, ByteBuffer bytes) {
    String text =
        TextFile.decode(bytes)
            .orElseThrow(
                () ->
                    Failure.usage(
                        "line "
                            + TextFile.firstBadLine(bytes)
                            + " of "
                            + name
                            + " is neither UTF-8 nor UTF-16 text",
                        "Save the file as UTF-8, and push it."))
            .text();
    // The parts are not kept: a file of short lines would take many times its size.
    Map<String, String> variables = new LinkedHashMap<>();
    new DotenvParser(text)
        .forEachPart(
            part -> {
              if (part instanceof Assignment assignment) {
                variables.put(assignment.key(), assignment.value());
              } else if (part instanceof Unreadable bad) {
                throw Failure.usage(
                    "cannot read line " + bad.line() + " of " + name + ": " + bad.problem(),
                    "Write it as KEY=value, with quotes around a value of several lines, and push"
                        + " the file.");
              }
            });
    return variables;
  }

  public Optional<Unreadable> firstUnreadable() {
    return parts.stream()
        .filter(Unreadable.class::isInstance)
        .map(Unreadable.class::cast)
        .findFirst();
  }

  /** In the order of their first mention. Of a repeated key, the last value counts. */
  public Map<String, String> variables() {
    Map<String, String> variables = new LinkedHashMap<>();
    for (Part part : parts) {
      if (part instanceof Assignment assignment) {
        variables.put(assignment.key(), assignment.value());
      }
    }
    return variables;
  }

  /**
   * Gives each key's name, unless it may really be a part of a value that was written on several
   * lines without quotes: the last line of Base64, or the line after a backslash.
   */
  static UnaryOperator<String> nameShower(Dotenv... files) {
    Set<String> doubtful = new HashSet<>();
    for (Dotenv file : files) {
      boolean continued = false;
      boolean afterBase64 = false;
      for (Part part : file.parts) {
        if (part instanceof Assignment line
            && (continued
                || line.rawValue().matches("=+")
                || (afterBase64 && line.rawValue().isEmpty())
                || (line.rawValue().isEmpty()
                    && line.key().matches("(?=.*[a-z])(?=.*[A-Z0-9]).*|[^_]{20,}")))) {
          doubtful.add(line.key());
        }
        afterBase64 = part instanceof Assignment line && line.rawValue().matches("[\\w+/-]{16,}");
        continued = part instanceof Assignment line && line.rawValue().endsWith("\\");
      }
    }
    return key -> doubtful.contains(key) ? "(name hidden)" : key;
  }
}
