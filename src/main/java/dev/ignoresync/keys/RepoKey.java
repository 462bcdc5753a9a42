package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;
import java.util.Optional;

/** Wraps the DataKeys of one repository's objects. */
public record RepoKey(Secret secret) implements SealingKey {
  public static RepoKey generate() {
    return new RepoKey(Secret.random());
  }

  /** Wraps the RepoKey that had {@code number}, so that what it sealed stays readable. */
  public Bytes wrapEarlier(RepoKey earlier, int number) {
    return secret.wrap(earlier.secret, context(number));
  }

  public Optional<RepoKey> unwrapEarlier(Bytes wrapped, int number) {
    return secret.unwrap(wrapped, context(number)).map(RepoKey::new);
  }

  private static Bytes context(int number) {
    return Bytes.utf8("ignoresync/1/earlier-repo-key/" + number);
  }
}
