package dev.ignoresync.store;

import java.nio.ByteBuffer;

/** The answer to {@link ObjectStore#get}. */
public sealed interface Fetched {
  /** The object's bytes, as yet unverified. */
  record Found(ByteBuffer data, Version version) implements Fetched {}

  /** The object is still at the version that the caller knows. */
  record Unchanged() implements Fetched {}

  /** The store is there, and has no such object. */
  record Absent() implements Fetched {}
}
