package dev.ignoresync.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Keeps users' text from acting on a terminal. */
final class Escapes {
  private Escapes() {}

  static String forTerminal(String text) {
    return escape(
        text,
        c ->
            switch (c) {
              case '\n' -> "\\n";
              case '\r' -> "\\r";
              case '\t' -> "\\t";
              default -> String.format(Locale.ROOT, c < 0x100 ? "\\x%02x" : "\\u%04x", c);
            });
  }

  static String keepingTabs(String text) {
    return Arrays.stream(text.split("\t", -1))
        .map(Escapes::forTerminal)
        .collect(Collectors.joining("\t"));
  }

  /** For compact JSON, which may hold some of these characters as they are. */
  static String forJson(String json) {
    return escape(json, c -> String.format(Locale.ROOT, "\\u%04x", c));
  }

  private static String escape(String text, IntFunction<String> spelling) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isActive(c)) {
        safe.append(spelling.apply(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** Control characters, line separators, and the marks that reverse the direction of text. */
  private static boolean isActive(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
