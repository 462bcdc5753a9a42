package dev.ignoresync.model;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Up to 8 MiB of a file. Its digest is computed here, so it is always that of its bytes. */
public final class Piece {
  public static final int MAX_SIZE = 8 << 20;

  private final byte[] data;
  private final Digest digest;

  /** Takes over {@code data}, which the caller must not change afterwards. */
  public Piece(byte[] data) {
    this.data = data;
    this.digest = Digest.of(data);
  }

  public Digest digest() {
    return digest;
  }

  public int size() {
    return data.length;
  }

  public ByteBuffer data() {
    return ByteBuffer.wrap(data).asReadOnlyBuffer();
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(data);
  }
}
