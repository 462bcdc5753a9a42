package dev.ignoresync.keys;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * Hides a payload's exact size: zeros follow it, then its length in four bytes, up to a size that
 * Padmé allows. That costs at most about 6%, past the floor.
 */
final class Padding {
  private static final int FLOOR = 4096;

  private Padding() {}

  /** The size of a payload with its padding. */
  static long paddedSize(long payload) {
    long size = Math.max(FLOOR, payload + Integer.BYTES);
    int exponent = 63 - Long.numberOfLeadingZeros(size);
    int exponentBits = 32 - Integer.numberOfLeadingZeros(exponent);
    long mask = (1L << (exponent - exponentBits)) - 1;
    return (size + mask) & ~mask;
  }

  /** What follows a payload of this size. */
  static byte[] after(int payload) {
    ByteBuffer tail = ByteBuffer.allocate((int) (paddedSize(payload) - payload));
    return tail.putInt(tail.capacity() - Integer.BYTES, payload).array();
  }

  /** The payload in the first {@code size} bytes of {@code padded}, if they are padded rightly. */
  static Optional<ByteBuffer> strip(byte[] padded, int size) {
    int payload = size < FLOOR ? -1 : ByteBuffer.wrap(padded).getInt(size - Integer.BYTES);
    return payload >= 0 && paddedSize(payload) == size
        ? Optional.of(ByteBuffer.wrap(padded, 0, payload))
        : Optional.empty();
  }
}
