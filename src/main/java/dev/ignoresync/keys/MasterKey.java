package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import org.jspecify.annotations.Nullable;

/** The only secret that people share. Generations count from 1. */
public record MasterKey(long generation, Secret secret) {
  public static final int CHECK_LENGTH = 32;

  public static MasterKey generate(long generation) {
    return new MasterKey(generation, Secret.random());
  }

  public KeyId id() {
    return new KeyId(generation, secret.derivePublic("key-id", KeyId.LENGTH));
  }

  /** Shows that a Credential holds this key at this generation, without showing the key. */
  public Bytes checkValue() {
    return secret.derivePublic("key-check/" + generation, CHECK_LENGTH);
  }

  public LocalKey localKey() {
    return new LocalKey(secret.derive("local-key"));
  }

  /** Seals backups in CI mode, where there is no State to keep a random key in. */
  public SealingKey.Plain backupKey() {
    return new SealingKey.Plain(secret.derive("backup-key"));
  }

  public void write(Encoder out) {
    out.number(generation).fixed(secret.reveal());
  }

  public static MasterKey read(Decoder in) {
    return new MasterKey(in.number(), Secret.read(in));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MasterKey that
        && generation == that.generation
        && secret.equals(that.secret);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(generation) + secret.hashCode();
  }
}
