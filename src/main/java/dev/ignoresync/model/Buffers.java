package dev.ignoresync.model;

import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Arrays with room for a pack, used again and again. A fresh one for each pack would keep the
 * collector busy, and make the heap grow to several times what is in use.
 */
public final class Buffers {
  private static final int SMALLEST = 1 << 20;
  private static final int SIZE = 9 << 20;
  private static final Queue<byte[]> FREE = new ConcurrentLinkedQueue<>();

  private Buffers() {}

  /** An array of at least this size, with any content. It need not be given back. */
  public static byte[] take(int size) {
    if (size < SMALLEST || size > SIZE) {
      return new byte[size];
    }
    byte[] free = FREE.poll();
    return free == null ? new byte[SIZE] : free;
  }

  /** Nothing may use any part of the buffer's array afterwards. */
  @SuppressWarnings("ByteBufferBackingArray") // The whole array is meant.
  public static void giveBack(ByteBuffer buffer) {
    byte[] array = buffer.array();
    if (array.length == SIZE) {
      FREE.add(array);
    }
  }
}
