package dev.ignoresync.model;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes the fields that every binary format here is made of. {@link Decoder} reads them. */
public final class Encoder {
  private byte[] buffer = new byte[256];
  private int length;

  /** A number of zero or more, seven bits a byte, lowest first (LEB128). */
  public Encoder number(long value) {
    if (value < 0) {
      throw new IllegalArgumentException("negative number");
    }
    reserve(9);
    long rest = value;
    while (rest >= 0x80) {
      buffer[length++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    buffer[length++] = (byte) rest;
    return this;
  }

  public Encoder flag(boolean value) {
    return number(value ? 1 : 0);
  }

  /** Bytes whose length the reader knows. */
  public Encoder fixed(byte[] bytes) {
    reserve(bytes.length);
    System.arraycopy(bytes, 0, buffer, length, bytes.length);
    length += bytes.length;
    return this;
  }

  public Encoder fixed(Bytes bytes) {
    return fixed(bytes.toArray());
  }

  /** A length, then that many bytes. */
  public Encoder bytes(Bytes bytes) {
    return number(bytes.length()).fixed(bytes);
  }

  public Encoder text(String text) {
    return bytes(Bytes.utf8(text));
  }

  /** Whether it is before 1970, the seconds from then, and the nanoseconds. */
  public Encoder time(Instant time) {
    return flag(time.getEpochSecond() < 0)
        .number(Math.abs(time.getEpochSecond()))
        .number(time.getNano());
  }

  /** A count, then each item. */
  public <T> Encoder list(Collection<T> items, Consumer<T> writeItem) {
    number(items.size());
    items.forEach(writeItem);
    return this;
  }

  public byte[] toArray() {
    return Arrays.copyOf(buffer, length);
  }

  public Bytes toBytes() {
    return Bytes.of(toArray());
  }

  private void reserve(int more) {
    if (buffer.length - length < more) {
      buffer = Arrays.copyOf(buffer, Math.max(length + more, length + length / 2));
    }
  }
}
