package dev.ignoresync.model;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** Up to 8 MiB of a file. Its digest is computed here, so it is always that of its bytes. */
public final class Piece {
  public static final int MAX_SIZE = 8 << 20;

  private final int size;
  private final Digest digest;
  private byte @Nullable [] data;

  /** Takes over {@code data}, which the caller must not change afterwards. */
  public Piece(byte[] data) {
    this(data, data.length);
  }

  /** The first {@code size} bytes of an array from {@link #roomFor}. */
  public Piece(byte[] data, int size) {
    this.data = data;
    this.size = size;
    MessageDigest hash = Digest.start();
    hash.update(data, 0, size);
    this.digest = Digest.finish(hash);
  }

  /**
   * Only a full piece gets a shared array, since a smaller one that is kept would waste most of it.
   */
  public static byte[] roomFor(int size) {
    return size == MAX_SIZE ? Buffers.take(size) : new byte[size];
  }

  public Digest digest() {
    return digest;
  }

  public int size() {
    return size;
  }

  public ByteBuffer data() {
    return ByteBuffer.wrap(requireNonNull(data), 0, size).slice().asReadOnlyBuffer();
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(requireNonNull(data), 0, size);
  }

  /** Frees its array for the next piece. Its bytes can no longer be asked for. */
  public void release() {
    Buffers.giveBack(ByteBuffer.wrap(requireNonNull(data)));
    data = null;
  }
}
