package dev.ignoresync.store;

import java.util.Optional;

/** An Environment's store, and its key service unless a key in the store stands in for one. */
public record Backend(ObjectStore store, Optional<KeyService> keyService) {
  /** The one object that every Environment's store has. */
  public static final String ENVIRONMENT_KEY = "environment";
}
