package dev.ignoresync.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads what {@link Encoder} wrote. Every length is checked against the remaining input before
 * anything is allocated, and any fault is an integrity failure.
 */
public final class Decoder {
  private final ByteBuffer input;
  private final String what;

  /** {@code what} names the input in errors. */
  public Decoder(ByteBuffer input, String what) {
    this.input = input.slice();
    this.what = what;
  }

  public Decoder(Bytes input, String what) {
    this(ByteBuffer.wrap(input.toArray()), what);
  }

  public long number() {
    long value = 0;
    for (int shift = 0; shift < 63; shift += 7) {
      require(input.hasRemaining(), "it is cut short");
      int next = input.get();
      value |= (long) (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw damaged("a number is too large");
  }

  public int number(int max) {
    long value = number();
    require(value <= max, "a number is out of range");
    return (int) value;
  }

  public boolean flag() {
    return number(1) == 1;
  }

  public Bytes fixed(int length) {
    require(length <= input.remaining(), "it is cut short");
    byte[] bytes = new byte[length];
    input.get(bytes);
    return Bytes.of(bytes);
  }

  public Bytes bytes(int maxLength) {
    return fixed(number(maxLength));
  }

  public String text(int maxBytes) {
    byte[] bytes = bytes(maxBytes).toArray();
    String text = new String(bytes, UTF_8);
    // Whatever is not UTF-8 was replaced, and so does not come back as it was.
    require(Arrays.equals(text.getBytes(UTF_8), bytes), "a text is not UTF-8");
    return text;
  }

  public Instant time() {
    int sign = flag() ? -1 : 1;
    long seconds = number();
    require(seconds < 1L << 54, "a time is out of range");
    return Instant.ofEpochSecond(sign * seconds, number(999_999_999));
  }

  /** The number of items that follow, each of which takes at least one byte. */
  public int count() {
    return number(input.remaining());
  }

  public <T> List<T> list(Supplier<T> readItem) {
    List<T> items = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      items.add(readItem.get());
    }
    return List.copyOf(items);
  }

  /** How many bytes have been read. */
  public int position() {
    return input.position();
  }

  public void end() {
    require(!input.hasRemaining(), "it has bytes after its end");
  }

  public void require(boolean condition, String otherwise) {
    if (!condition) {
      throw damaged(otherwise);
    }
  }

  public Failure damaged(String how) {
    return Failure.damaged(what, how);
  }
}
