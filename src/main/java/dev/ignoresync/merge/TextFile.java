package dev.ignoresync.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.model.Typed;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** A text and the way that it was saved, so that it can be saved in the same way again. */
public record TextFile(String text, Charset charset, boolean hasMark) {
  private static final String MARK = "\uFEFF";

  /** Nothing if the bytes are neither UTF-8 nor UTF-16, or hold a NUL. */
  public static Optional<TextFile> decode(ByteBuffer bytes) {
    Charset charset = Typed.charsetOf(bytes);
    try {
      String text = charset.newDecoder().decode(bytes.duplicate()).toString();
      return text.indexOf('\0') >= 0
          ? Optional.empty()
          : Optional.of(
              new TextFile(
                  text.startsWith(MARK) ? text.substring(1) : text,
                  charset,
                  text.startsWith(MARK)));
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** Like {@link #decode}, for a file that may be binary, or text in some one-byte code page. */
  static Optional<TextFile> sniff(ByteBuffer bytes) {
    // A zero among the first two bytes suggests UTF-16, as it does for much that is binary.
    return decode(bytes)
        .filter(
            file ->
                file.hasMark
                    || file.charset.equals(UTF_8)
                    || file.text.chars().filter(c -> c < 0x80).count() * 4
                        > file.text.length() * 3L)
        .or(
            () ->
                Optional.of(
                    new TextFile(
                        ISO_8859_1.decode(bytes.duplicate()).toString(), ISO_8859_1, false)))
        .filter(
            file -> file.text.chars().noneMatch(c -> c < 0x20 && "\t\n\r\f\033".indexOf(c) < 0));
  }

  /** Nothing if the text has a character that the charset lacks. */
  Optional<ByteBuffer> encode() {
    try {
      return Optional.of(
          charset.newEncoder().encode(CharBuffer.wrap(hasMark ? MARK + text : text)));
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** How its first line ends. */
  String lineEnd() {
    int feed = text.indexOf('\n');
    return feed > 0 && text.charAt(feed - 1) == '\r'
        ? "\r\n"
        : feed < 0 && text.contains("\r") ? "\r" : "\n";
  }

  boolean endsItsLastLine() {
    return text.isEmpty() || text.endsWith("\n") || text.endsWith(lineEnd());
  }

  /** The number of the first line that keeps {@link #decode} from reading the bytes. */
  static long firstBadLine(ByteBuffer bytes) {
    CharBuffer good = CharBuffer.allocate(bytes.remaining());
    Typed.charsetOf(bytes).newDecoder().decode(bytes.duplicate(), good, true);
    return 1 + good.flip().chars().takeWhile(c -> c != 0).filter(c -> c == '\n').count();
  }
}
