package dev.ignoresync.model;

import org.jspecify.annotations.Nullable;

/** 128 random bits that name a pack, a revision's object or a lineage, and tell nothing else. */
public record RandomId(Bytes bytes) {
  private static final int LENGTH = 16;

  public static RandomId next() {
    return new RandomId(Bytes.random(LENGTH));
  }

  public static RandomId read(Decoder in) {
    return new RandomId(in.fixed(LENGTH));
  }

  @Override
  public String toString() {
    return bytes.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RandomId that && bytes.equals(that.bytes);
  }

  @Override
  public int hashCode() {
    return bytes.hashCode();
  }
}
