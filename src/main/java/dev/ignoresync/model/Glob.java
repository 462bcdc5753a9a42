package dev.ignoresync.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/** The part of a pattern between two slashes. A match takes at most its length times the name's. */
final class Glob {
  private static final int STAR = -1;
  private static final int ANY = -2;
  private static final int FIRST_SET = -3;

  /** Each is a character, a wildcard, or one of the sets, counted down from {@link #FIRST_SET}. */
  private final int[] tokens;

  private final List<IntPredicate> sets = new ArrayList<>();

  Glob(String text) {
    IntStream.Builder parsed = IntStream.builder();
    int at = 0;
    while (at < text.length()) {
      int first = text.codePointAt(at);
      int end = first == '[' ? endOfSet(text, at) : at + Character.charCount(first);
      if (first == '[') {
        parsed.add(FIRST_SET - sets.size());
        sets.add(set(text.substring(at, end)));
      } else if (first != '\\') {
        parsed.add(first == '*' ? STAR : first == '?' ? ANY : first);
      } else if (end < text.length()) {
        parsed.add(text.codePointAt(end));
        end = text.offsetByCodePoints(end, 1);
      }
      at = end;
    }
    tokens = parsed.build().toArray();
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
      } else if (token < tokens.length && takes(tokens[token], character)) {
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
    return token < tokens.length && tokens[token] == STAR;
  }

  private boolean takes(int token, int character) {
    return token == character
        || token == ANY
        || (token <= FIRST_SET && sets.get(FIRST_SET - token).test(character));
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
