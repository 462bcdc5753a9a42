package dev.ignoresync.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's bytes, told by their length and the digests of pieces cut at fixed offsets. */
public record Content(long size, List<Digest> pieces) {
  public Content {
    pieces = List.copyOf(pieces);
    if (pieces.size() != pieceCount(size)) {
      throw new IllegalArgumentException("the pieces do not add up to the size");
    }
  }

  public static int pieceCount(long size) {
    return Math.toIntExact((size + Piece.MAX_SIZE - 1) / Piece.MAX_SIZE);
  }

  public static long offset(int index) {
    return (long) index * Piece.MAX_SIZE;
  }

  public static int pieceSize(long size, int index) {
    return (int) Math.min(Piece.MAX_SIZE, size - offset(index));
  }

  public int pieceSize(int index) {
    return pieceSize(size, index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Content that && size == that.size && pieces.equals(that.pieces);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(size) + pieces.hashCode();
  }
}
