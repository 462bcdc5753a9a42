package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;

/** A key that wraps the DataKey of an {@link Envelope}. */
public sealed interface SealingKey permits RepoKey, SealingKey.Plain {
  Secret secret();

  /** A key for what belongs to no repository's shadow: the State, records and backups. */
  record Plain(Secret secret) implements SealingKey {
    public static Plain generate() {
      return new Plain(Secret.random());
    }

    /** Tells this key from others without showing it. */
    public Bytes fingerprint() {
      return secret.derivePublic("fingerprint", 8);
    }
  }
}
