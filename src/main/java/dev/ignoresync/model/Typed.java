package dev.ignoresync.model;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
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
    String text = new String(file, charsetOf(ByteBuffer.wrap(file)));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** UTF-16 shows by its byte-order mark, or by the zero beside a first character that is ASCII. */
  public static Charset charsetOf(ByteBuffer file) {
    int first = file.remaining() < 2 ? 1 : file.get(file.position()) & 0xff;
    int second = file.remaining() < 2 ? 1 : file.get(file.position() + 1) & 0xff;
    if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
      return UTF_16LE;
    }
    return (first == 0xfe && second == 0xff) || (first == 0 && second != 0) ? UTF_16BE : UTF_8;
  }
}
