package dev.ignoresync.vault;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.RandomId;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A pack that is planned: a tar of pieces, each named by its digest, compressed with zstd. */
final class PackWriter {
  private static final int BLOCK = 512;

  /** One whole piece with its header, and the two blocks that end a tar. */
  static final int MAX_TAR_SIZE = Piece.MAX_SIZE + 3 * BLOCK;

  /** Level 3 takes over twice as long on text, to save a few percent. */
  private static final int LEVEL = 1;

  private final RandomId id = RandomId.next();
  private final List<PieceSource> pieces = new ArrayList<>();
  private int tarSize = 2 * BLOCK;

  /** Shares pieces out among packs, in order, so that neighbouring files are fetched together. */
  static List<PackWriter> plan(Collection<PieceSource> pieces) {
    List<PackWriter> packs = new ArrayList<>();
    PackWriter shared = null;
    for (PieceSource piece : pieces) {
      int size = BLOCK + (piece.size() + BLOCK - 1) / BLOCK * BLOCK;
      PackWriter pack = shared;
      if (pack == null || pack.tarSize + size > MAX_TAR_SIZE) {
        pack = new PackWriter();
        packs.add(pack);
      }
      pack.pieces.add(piece);
      pack.tarSize += size;
      if (pack.tarSize < MAX_TAR_SIZE) {
        shared = pack;
      }
    }
    return packs;
  }

  RandomId id() {
    return id;
  }

  List<PieceSource> pieces() {
    return pieces;
  }

  long contentSize() {
    return pieces.stream().mapToLong(PieceSource::size).sum();
  }

  /** The size if nothing compresses. */
  int sizeBound() {
    return tarSize + tarSize / 128 + BLOCK;
  }

  void writeTo(OutputStream out) {
    Zstandard.load();
    try (OutputStream zstd =
        new BufferedOutputStream(
            new ZstdOutputStreamNoFinalizer(out, RecyclingBufferPool.INSTANCE, LEVEL), 64 << 10)) {
      TarArchiveOutputStream tar = new TarArchiveOutputStream(zstd, BLOCK);
      for (PieceSource piece : pieces) {
        TarArchiveEntry entry = new TarArchiveEntry(piece.digest().toString());
        entry.setSize(piece.size());
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        piece.reader().copyTo(tar);
        tar.closeArchiveEntry();
      }
      tar.finish();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot build a pack in memory", e);
    }
  }
}
