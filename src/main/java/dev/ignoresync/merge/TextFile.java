package dev.ignoresync.merge;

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

  /** The number of the first line that keeps {@link #decode} from reading the bytes. */
  static long firstBadLine(ByteBuffer bytes) {
    CharBuffer good = CharBuffer.allocate(bytes.remaining());
    Typed.charsetOf(bytes).newDecoder().decode(bytes.duplicate(), good, true);
    return 1 + good.flip().chars().takeWhile(c -> c != 0).filter(c -> c == '\n').count();
  }
}
