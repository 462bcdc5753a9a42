package dev.ignoresync.store;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Named objects with conditional writes. A write that has returned is durable and seen by every
 * later read. Implementations are thread-safe, pass array-backed buffers, and report a store that
 * is not there as unreachable, never as empty.
 */
public interface ObjectStore {
  /** Ends the key under which a store without versions keeps what an object last replaced. */
  String PREVIOUS = ".previous";

  /** With a random ID, ends the key of a head that is kept for a person to recover. */
  String SET_ASIDE = ".kept-";

  /**
   * Reads an object, unless it is still at version {@code known}. One larger than {@code maxBytes}
   * is an integrity failure and is not read. The buffer is the caller's to change.
   */
  Fetched get(String key, @Nullable Version known, int maxBytes);

  /** Writes a new object. Returns nothing if there is one, which a lost answer may have left. */
  Optional<Version> create(String key, ByteBuffer data);

  /** Replaces an object. Returns nothing if it is gone or no longer at version {@code expected}. */
  Optional<Version> replace(String key, ByteBuffer data, Version expected);

  /** The keys that start with {@code prefix}, sorted, with whatever an interrupted write left. */
  List<String> list(String prefix);

  /** Deletes an object, if it exists. */
  void delete(String key);

  /** Fails unless the bucket or folder is there and open to us. */
  void reach();

  /** An object as a person would find it, for messages. */
  String describe(String key);

  /**
   * How a script can tell that an object is still at this version. Nothing if it no longer is, or
   * if there is no way.
   */
  default Optional<Watch> watch(String key, Version version) {
    return Optional.empty();
  }
}
