package dev.ignoresync.vault;

import dev.ignoresync.model.Digest;
import java.io.IOException;
import java.io.OutputStream;

/** A piece that is to be uploaded, and the way to read it. */
public record PieceSource(Digest digest, int size, Reader reader) {
  /** Reads a piece when its pack is built. */
  public interface Reader {
    /** Writes exactly the piece's bytes, or throws. */
    void copyTo(OutputStream out) throws IOException;
  }
}
