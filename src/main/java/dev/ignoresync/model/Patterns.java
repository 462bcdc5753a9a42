package dev.ignoresync.model;

import java.util.ArrayList;
import java.util.List;

/** A repository's target patterns, in {@code .gitignore} syntax from its root. */
public record Patterns(List<String> lines) {
  public static final Patterns NONE = new Patterns(List.of());

  public Patterns {
    lines = List.copyOf(lines);
    if (lines.size() > Limits.PATTERNS) {
      throw Failure.usage(
          lines.size() + " patterns pass the limit of 1,000",
          "Cover several files with one wildcard, such as '*.pem'.");
    }
  }

  /** Patterns as a user typed them. One that could never do what it seems to say is refused. */
  public static Patterns typed(List<String> typed) {
    return new Patterns(typed.stream().map(Patterns::clean).toList());
  }

  public boolean isEmpty() {
    return lines.isEmpty();
  }

  /** Appends patterns. One that is there already moves only if a later one could overrule it. */
  public Patterns plus(Patterns more) {
    List<String> result = new ArrayList<>(lines);
    for (String line : more.lines) {
      int at = result.lastIndexOf(line);
      if (at < 0
          || result.stream()
              .skip(at)
              .anyMatch(later -> later.startsWith("!") != line.startsWith("!"))) {
        result.removeIf(line::equals);
        result.add(line);
      }
    }
    return new Patterns(result);
  }

  public Patterns minus(Patterns fewer) {
    for (String line : fewer.lines) {
      if (!lines.contains(line)) {
        throw Failure.usage(
            "'" + line + "' is not one of the stored patterns",
            "See them with: git ignoresync preview");
      }
    }
    return new Patterns(lines.stream().filter(line -> !fewer.lines.contains(line)).toList());
  }

  public void write(Encoder out) {
    out.list(lines, out::text);
  }

  public static Patterns read(Decoder in) {
    List<String> lines = in.list(() -> in.text(4 * Limits.PATTERN_CHARACTERS));
    in.require(lines.size() <= Limits.PATTERNS, "it has too many patterns");
    return new Patterns(lines);
  }

  private static String clean(String typed) {
    if (typed.codePointCount(0, typed.length()) > Limits.PATTERN_CHARACTERS) {
      throw Failure.usage(
          "a pattern passes the limit of 1,024 characters",
          "Shorten it, or give several patterns.");
    }
    String line = Typed.trim(typed);
    if (line.endsWith("\\") && typed.contains(line + " ")) {
      line += " ";
    }
    String glob = line.startsWith("!") ? line.substring(1) : line;
    if (glob.isEmpty()) {
      throw Failure.usage(
          "a pattern is empty", "To clear the patterns, run: git ignoresync set '[]'");
    } else if (line.chars().anyMatch(Character::isISOControl)) {
      throw refused(
          line,
          "holds a line break or another control character",
          "Give each pattern as its own argument.");
    } else if (line.indexOf(0xFFFD) >= 0) {
      throw refused(
          line, "is not UTF-8", "Type it again in a UTF-8 terminal, or write ? for the character.");
    } else if (line.startsWith("#")) {
      throw refused(line, "would be a comment", "Write \\# for a name that starts with #.");
    } else if (glob.matches("(~|\\.{1,2})/.*|\\.{1,2}|.*/\\.{1,2}(/.*)?")) {
      throw refused(
          line,
          "can match nothing",
          "Write it from the repository's root, without ./, ../ or ~/, as in /config/.env.");
    } else if (glob.matches(".*\\\\[\\w.].*|.*\\\\")) {
      throw refused(
          line,
          "has a backslash that escapes nothing",
          "Separate folders with /, also on Windows.");
    } else if (line.matches("['\"“‘].*['\"”’],?")) {
      throw refused(
          line, "still has its quotes", "In cmd.exe, put a pattern in double quotes only.");

    } else if (!Glob.isValid(line)) {
      throw refused(
          line,
          "is not valid .gitignore syntax",
          glob.contains("[")
              ? "Write a set as [abc] or [a-z], and \\[ for the character itself."
              : "Name a file or folder, or write * for all.");
    }
    return line;
  }

  private static Failure refused(String line, String problem, String fix) {
    return Failure.usage("the pattern " + line + " " + problem, fix);
  }
}
