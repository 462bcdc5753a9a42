package dev.ignoresync.model;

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
}
