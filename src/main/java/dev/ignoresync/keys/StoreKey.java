package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;
import java.util.Optional;

/** Stands in for KMS where there is none. Whoever has a Credential and the store can use it. */
public record StoreKey(Secret secret) {
  public CloudKey generate(RepositoryId repository) {
    Secret cloudKey = Secret.random();
    return new CloudKey(cloudKey, secret.wrap(cloudKey, context(repository)));
  }

  public Optional<CloudKey> unwrap(Bytes wrapped, RepositoryId repository) {
    return secret.unwrap(wrapped, context(repository)).map(key -> new CloudKey(key, wrapped));
  }

  private static Bytes context(RepositoryId repository) {
    return Bytes.utf8("ignoresync/1/cloud-key/" + repository);
  }
}
