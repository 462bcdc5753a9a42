package dev.ignoresync.model;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/** The SHA-256 of a piece, which is also its name. */
public record Digest(Bytes bytes) {
  public static final int LENGTH = 32;

  public static Digest of(byte[] data) {
    return new Digest(Bytes.of(start().digest(data)));
  }

  /** The digest of all that was fed to {@code hash}. */
  public static Digest finish(MessageDigest hash) {
    return new Digest(Bytes.of(hash.digest()));
  }

  public static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  @Override
  public String toString() {
    return bytes.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Digest that && bytes.equals(that.bytes);
  }

  @Override
  public int hashCode() {
    return bytes.hashCode();
  }
}
