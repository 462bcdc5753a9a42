package dev.ignoresync.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/** The part of a pattern between two slashes. A match takes at most its length times the name's. */
final class Glob {
  /** What one character must be. A star takes any number of them. */
  private record Token(IntPredicate takes, boolean isStar) {}

  private final Token[] tokens;

  Glob(String text) {
    List<Token> parsed = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int first = text.codePointAt(at);
      int end = first == '[' ? endOfSet(text, at) : at + Character.charCount(first);
      if (first == '[') {
        parsed.add(new Token(set(text.substring(at, end)), false));
      } else if (first == '*' || first == '?') {
        parsed.add(new Token(character -> true, first == '*'));
      } else if (first != '\\') {
        parsed.add(new Token(character -> character == first, false));
      } else if (end < text.length()) {
        int escaped = text.codePointAt(end);
        end += Character.charCount(escaped);
        parsed.add(new Token(character -> character == escaped, false));
      }
      at = end;
    }
    tokens = parsed.toArray(Token[]::new);
  }

  /**
   * Whether JGit can read a pattern. It throws on some, such as a class without its outer brackets.
   */
  static boolean isValid(String pattern) {
    try {
      return !new FastIgnoreRule(pattern).isEmpty();
    } catch (IndexOutOfBoundsException e) {
      return false;
    }
  }

  /** Only the latest star is ever given more: it can take whatever an earlier one could have. */
  boolean matches(String name) {
    int token = 0;
    int at = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (at < name.length()) {
      int character = name.codePointAt(at);
      if (isStar(token)) {
        afterStar = ++token;
        starEnd = at;
      } else if (token < tokens.length && tokens[token].takes().test(character)) {
        token++;
        at += Character.charCount(character);
      } else if (afterStar < 0) {
        return false;
      } else {
        token = afterStar;
        starEnd += Character.charCount(name.codePointAt(starEnd));
        at = starEnd;
      }
    }
    while (isStar(token)) {
      token++;
    }
    return token == tokens.length;
  }

  private boolean isStar(int token) {
    return token < tokens.length && tokens[token].isStar();
  }

  /**
   * A bracket does not close a set if it comes first, is escaped, or ends a class like [:digit:].
   */
  private static int endOfSet(String text, int start) {
    int first = start + (text.startsWith("[!", start) || text.startsWith("[^", start) ? 2 : 1);
    for (int at = first; at < text.length(); at++) {
      if (text.charAt(at) == '\\') {
        at++;
      } else if (text.charAt(at) == ']' && at > first) {
        return at + 1;
      } else if (text.startsWith("[:", at)) {
        int close = text.indexOf(']', at);
        at = close > at + 2 && text.charAt(close - 1) == ':' ? close : at;
      }
    }
    return text.length();
  }

  /** JGit says what is in a set. Alone, one cannot make it backtrack. */
  private static IntPredicate set(String text) {
    if (!isValid(text)) {
      return character -> false;
    }
    FastIgnoreRule rule = new FastIgnoreRule(text);
    Map<Integer, Boolean> known = new HashMap<>();
    return character ->
        known.computeIfAbsent(character, key -> rule.isMatch(Character.toString(key), false, true));
  }
}
