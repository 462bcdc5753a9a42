package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The public name of a MasterKey. Of two keys the newer has the higher generation, and between
 * equal generations the higher ID.
 */
public record KeyId(long generation, Bytes id) implements Comparable<KeyId> {
  static final int LENGTH = 8;

  public void write(Encoder out) {
    out.number(generation).fixed(id);
  }

  public static KeyId read(Decoder in) {
    return new KeyId(in.number(), in.fixed(LENGTH));
  }

  @Override
  public int compareTo(KeyId other) {
    int byGeneration = Long.compare(generation, other.generation);
    return byGeneration != 0 ? byGeneration : toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return id.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeyId that && generation == that.generation && id.equals(that.id);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(generation) + id.hashCode();
  }
}
