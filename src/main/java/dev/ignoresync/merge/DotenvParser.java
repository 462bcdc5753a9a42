package dev.ignoresync.merge;

import dev.ignoresync.model.Typed;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the dotenv dialect that the manual describes, in one pass. */
final class DotenvParser {
  private static final String BLANK = "[\\h\\u200B\\uFEFF]*+";
  private static final Pattern FILLER = Pattern.compile(BLANK + "(#[^\r\n]*+)?(\r\n|\r|\n|\\z)");
  private static final Pattern KEY =
      Pattern.compile(BLANK + "(?:export\\h++(?!=))?([A-Za-z_][\\w.-]*+)\\h*+=(\\h*+)");
  private static final Pattern LINE = Pattern.compile("([^\r\n]*+)(\r\n|\r|\n|\\z)");
  private static final Pattern COMMENT = Pattern.compile("\\h#");

  private final String text;

  /** Quotes that are known not to close again, which spares a search to the end for each. */
  private final Set<Character> neverClosed = new HashSet<>();

  private int start;
  private int line = 1;

  DotenvParser(String text) {
    this.text = text;
  }

  void forEachPart(Consumer<Dotenv.Part> sink) {
    while (start < text.length()) {
      Dotenv.Part part = next();
      sink.accept(part);
      start += part.text().length();
      line += (int) part.text().lines().count();
    }
  }

  private Dotenv.Part next() {
    Matcher filler = at(FILLER, start);
    if (filler.lookingAt()) {
      return new Dotenv.Filler(filler.group());
    }
    Matcher key = at(KEY, start);
    if (!key.lookingAt()) {
      return unreadable("it does not start with a name and =");
    }
    boolean quoted = key.end() < text.length() && "\"'`".indexOf(text.charAt(key.end())) >= 0;
    return quoted ? quoted(key.group(1), key.end()) : bare(key.group(1), key.start(2));
  }

  /** A # starts a comment only after a space, as in a shell. */
  private Dotenv.Part bare(String key, int from) {
    Matcher rest = restOfLine(from);
    Matcher comment = COMMENT.matcher(rest.group(1));
    String padded = comment.find() ? rest.group(1).substring(0, comment.start()) : rest.group(1);
    String value = Typed.trim(padded);
    int valueStart = from + padded.indexOf(value);
    return assignment(key, value, valueStart, valueStart + value.length(), rest.end());
  }

  private Dotenv.Part assignment(String key, String value, int valueStart, int valueEnd, int end) {
    return new Dotenv.Assignment(
        text.substring(start, valueStart),
        text.substring(valueStart, valueEnd),
        text.substring(valueEnd, end),
        key,
        value);
  }

  private Dotenv.Part quoted(String key, int opening) {
    char quote = text.charAt(opening);
    StringBuilder value = new StringBuilder();
    int at = neverClosed.contains(quote) ? text.length() : opening + 1;
    for (; at < text.length() && text.charAt(at) != quote; at++) {
      char c = text.charAt(at);
      char following = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
      int escape = quote == '"' && c == '\\' ? "nrt\"\\$".indexOf(following) : -1;
      if (escape >= 0) {
        value.append("\n\r\t\"\\$".charAt(escape));
        at++;
      } else if (c != '\r' || following != '\n') {
        value.append(c == '\r' ? '\n' : c);
      }
    }
    if (at >= text.length()) {
      neverClosed.add(quote);
      return unreadable("its quote is never closed");
    }
    Matcher rest = at(FILLER, at + 1);
    return rest.lookingAt()
        ? assignment(key, value.toString(), opening, at + 1, rest.end())
        : unreadable("something follows its closing quote");
  }

  private Dotenv.Part unreadable(String problem) {
    return new Dotenv.Unreadable(restOfLine(start).group(), line, problem);
  }

  private Matcher restOfLine(int from) {
    Matcher rest = at(LINE, from);
    if (!rest.lookingAt()) {
      throw new IllegalStateException("every text has a line");
    }
    return rest;
  }

  private Matcher at(Pattern pattern, int from) {
    return pattern.matcher(text).region(from, text.length());
  }
}
