package dev.ignoresync.model;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Cleans up text that a person typed or pasted. */
public final class Typed {
  private Typed() {}

  /** White space, and the marks that editors and chat programs add without showing them. */
  public static boolean isBlank(int character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || Character.getType(character) == Character.FORMAT;
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** A text file's content: UTF-8 or UTF-16, with or without a byte-order mark. */
  public static String decode(byte[] file) {
    int first = file.length < 2 ? 1 : file[0] & 0xff;
    int second = file.length < 2 ? 1 : file[1] & 0xff;
    Charset charset = UTF_8;
    if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
      charset = UTF_16LE;
    } else if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
      charset = UTF_16BE;
    }
    String text = new String(file, charset);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
