package dev.ignoresync.vault;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Piece;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** Takes pieces out of a pack. Even one sealed with the right key is held to a pack's bounds. */
final class PackReader {
  /** A zstd frame may ask for a window of at most 8 MiB. */
  private static final int MAX_WINDOW_LOG = 23;

  private PackReader() {}

  /**
   * Hands each of {@code wanted} to {@code sink} once, or fails. Returns how many pieces there are.
   */
  static int read(ByteBuffer pack, String what, Set<Digest> wanted, Consumer<Piece> sink) {
    Zstandard.load();
    int count = 0;
    Map<String, Digest> missing = new HashMap<>();
    wanted.forEach(digest -> missing.put(digest.toString(), digest));
    InputStream compressed =
        new ByteArrayInputStream(
            pack.array(), pack.arrayOffset() + pack.position(), pack.remaining());
    try (InputStream zstd =
        new ZstdInputStreamNoFinalizer(compressed, RecyclingBufferPool.INSTANCE)
            .setLongMax(MAX_WINDOW_LOG)) {
      TarArchiveInputStream tar =
          new PlainTar(
              BoundedInputStream.builder()
                  .setInputStream(zstd)
                  .setMaxCount(PackWriter.MAX_TAR_SIZE)
                  .get());
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isSparse() || entry.getSize() > Piece.MAX_SIZE) {
          throw Failure.damaged(what, "it holds something that is not a piece");
        }
        count++;
        Digest expected = missing.remove(entry.getName());
        if (expected != null) {
          int size = (int) entry.getSize();
          byte[] data = Piece.roomFor(size);
          int read = tar.readNBytes(data, 0, size);
          Piece piece = new Piece(data, size);
          if (read != size || !piece.digest().equals(expected)) {
            throw Failure.damaged(what, "a piece is not what its name says");
          }
          sink.accept(piece);
        }
      }
      if (zstd.read() >= 0) {
        throw Failure.damaged(what, "it unpacks to more than a pack may hold");
      }
    } catch (IOException e) {
      throw Failure.damaged(what, "it does not unpack");
    }
    if (!missing.isEmpty()) {
      throw Failure.damaged(what, "it lacks a piece that the manifest puts there");
    }
    return count;
  }

  /**
   * The library calls itself for each extended header, and a chain of those overflows the stack.
   */
  private static final class PlainTar extends TarArchiveInputStream {
    private boolean inHeader;

    PlainTar(InputStream in) {
      super(in);
    }

    @Override
    public @Nullable TarArchiveEntry getNextEntry() throws IOException {
      if (inHeader) {
        throw new IOException("a pack has no extended headers");
      }
      inHeader = true;
      try {
        return super.getNextEntry();
      } finally {
        inHeader = false;
      }
    }
  }
}
