package dev.ignoresync.vault;

import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A head's clear header: all that leads from a MasterKey and the key service to the RepoKey. */
public record WrappedKeys(KeyId masterKey, Bytes cloudKey, Bytes repoKey) {
  /** The longest ciphertext that KMS returns. */
  private static final int MAX_CLOUD_KEY = 6_144;

  void write(Encoder out) {
    masterKey.write(out);
    out.bytes(cloudKey).fixed(repoKey);
  }

  static WrappedKeys read(Decoder in) {
    return new WrappedKeys(
        KeyId.read(in), in.bytes(MAX_CLOUD_KEY), in.fixed(Secret.WRAPPED_LENGTH));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WrappedKeys that
        && masterKey.equals(that.masterKey)
        && cloudKey.equals(that.cloudKey)
        && repoKey.equals(that.repoKey);
  }

  @Override
  public int hashCode() {
    return Objects.hash(masterKey, cloudKey, repoKey);
  }
}
