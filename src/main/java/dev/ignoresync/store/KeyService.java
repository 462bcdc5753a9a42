package dev.ignoresync.store;

import dev.ignoresync.keys.CloudKey;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Bytes;
import java.util.Optional;

/** The second factor: it makes CloudKeys, and unwraps them for those with access to it. */
public interface KeyService {
  CloudKey generate(RepositoryId repository);

  /** Returns nothing if {@code wrapped} is damaged or was made for another repository. */
  Optional<CloudKey> unwrap(Bytes wrapped, RepositoryId repository);
}
