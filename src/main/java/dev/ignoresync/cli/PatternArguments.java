package dev.ignoresync.cli;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.Typed;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the arguments of {@code set}: plain patterns, or one JSON list. */
final class PatternArguments {
  /**
   * A pattern may start with a bracket too, as {@code [Ss]ecrets/} does. A list is told by a quote
   * after its bracket, or by having no closing bracket before its end, as when a shell has eaten
   * the quotes.
   */
  private static final Pattern LIST =
      Pattern.compile(
          "(?s)\\[\\s*+[\"'“‘\\\\\\[{].*|\\[[^\\]]*+\\]?|\\[[^\\]\\[]*+\\[.*\\]|\\{\\s*\".*");

  private static final String WITHOUT_JSON =
      "Or do without JSON, which works in every shell: git ignoresync set \"**/.env*\" \"*.pem\"";

  private PatternArguments() {}

  static Patterns parse(List<String> arguments) {
    if (arguments.isEmpty()) {
      throw Failure.usage(
          "set needs at least one pattern",
          "For example: git ignoresync set '**/.env*'. To see the stored ones: git ignoresync"
              + " preview");
    }
    // cmd.exe passes single quotes on, and splits a list at its spaces.
    String joined = Typed.trim(String.join(" ", arguments)).replaceFirst("(?s)^'(\\[.*)'$", "$1");
    if (LIST.matcher(joined).matches()) {
      return Patterns.typed(fromJson(joined));
    } else if (arguments.stream()
        .anyMatch(argument -> argument.startsWith("[\"") || argument.equals("[]"))) {
      throw Failure.usage(
          "a JSON list must be the only argument", "Put all the patterns into it. " + WITHOUT_JSON);
    }
    return Patterns.typed(arguments);
  }

  private static List<String> fromJson(String text) {
    try (JsonReader json = new JsonReader(new StringReader(text))) {
      json.setStrictness(Strictness.STRICT);
      List<String> patterns = new ArrayList<>();
      json.beginArray();
      while (json.peek() == JsonToken.STRING) {
        patterns.add(json.nextString());
      }
      json.endArray();
      if (json.peek() != JsonToken.END_DOCUMENT) {
        throw malformed(text);
      }
      return patterns;
    } catch (IOException | IllegalStateException e) {
      throw malformed(text);
    }
  }

  private static Failure malformed(String text) {
    String cause =
        text.contains("\"") || text.contains("“")
            ? ""
            : "; it has no double quotes, which Windows shells remove";
    return Failure.usage(
        "this is not a JSON list of strings: "
            + (text.length() > 200 ? text.substring(0, 200) + "..." : text)
            + cause,
        "Write it as '[\"**/.env*\"]'. " + WITHOUT_JSON);
  }
}
