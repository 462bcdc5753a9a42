package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;
import java.util.Optional;

/** Made of LocalKey and CloudKey together. Its only job is to wrap a RepoKey. */
public record WrapKey(Secret secret) {
  public Bytes wrap(RepoKey key, RepositoryId repository) {
    return secret.wrap(key.secret(), context(repository));
  }

  public Optional<RepoKey> unwrap(Bytes wrapped, RepositoryId repository) {
    return secret.unwrap(wrapped, context(repository)).map(RepoKey::new);
  }

  private static Bytes context(RepositoryId repository) {
    return Bytes.utf8("ignoresync/1/repo-key/" + repository);
  }
}
