package dev.ignoresync.vault;

import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.Role;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.store.Version;
import dev.ignoresync.store.Watch;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A repository's {@code head}: the one object of its own that changes. What it returns has been
 * verified.
 */
public final class HeadObject {
  private final ObjectStore store;
  private final EnvironmentObject environment;
  private final RepoKeys keys;
  private final String key;

  HeadObject(ObjectStore store, EnvironmentObject environment, RepoKeys keys, String key) {
    this.store = store;
    this.environment = environment;
    this.keys = keys;
    this.key = key;
  }

  /**
   * The current head, if any. While it is still {@code known} this takes one request and no key.
   */
  public Optional<Snapshot> fetch(@Nullable Snapshot known) {
    Fetched fetched =
        DamagedObject.during(
            () -> store.get(key, known == null ? null : known.version(), Role.HEAD.maxBytes()));
    if (fetched instanceof Fetched.Found found) {
      if (known != null) {
        keys.refuseRollback(DamagedObject.during(() -> keysOf(found)), known.head().keys());
      }
      return Optional.of(new Snapshot(DamagedObject.during(() -> open(found)), found.version()));
    } else if (fetched instanceof Fetched.Unchanged && known != null) {
      keys.requireMasterKey(known.head().keys().masterKey());
      return Optional.of(known);
    }
    // "No such repository" is believed only of the right store.
    environment.read();
    return Optional.empty();
  }

  /** How a script can tell that the head is still this one. */
  public Optional<Watch> watch(Snapshot snapshot) {
    return store.watch(key, snapshot.version());
  }

  /** The head as a person would find it. */
  public String describe() {
    return store.describe(key);
  }

  /**
   * The key that the head's unverified header names. It takes neither that key nor the key service.
   */
  public Optional<KeyId> masterKeyId() {
    return store.get(key, null, Role.HEAD.maxBytes()) instanceof Fetched.Found found
        ? Optional.of(keysOf(found).masterKey())
        : Optional.empty();
  }

  /** Like {@link #put}, but knows its own write when the answer to it was lost. */
  Optional<Snapshot> move(Head head, @Nullable Version parent) {
    Supplier<Optional<Snapshot>> landed =
        () -> fetchIfItOpens().filter(now -> now.head().equals(head));
    Optional<Snapshot> written;
    try {
      written = put(head, parent);
    } catch (Failure e) {
      if (e.kind() != Failure.Kind.UNREACHABLE) {
        throw e;
      }
      return Optional.of(landed.get().orElseThrow(() -> e));
    }
    return written.or(landed);
  }

  /** Keeps a copy of a head for a person to recover, and says where. */
  String setAside(Fetched.Found head) {
    String copy = key + ObjectStore.SET_ASIDE + RandomId.next();
    store.create(copy, head.data());
    return store.describe(copy);
  }

  Head open(Fetched.Found found) {
    WrappedKeys wrapped = keysOf(found);
    return Envelope.parse(found.data(), Role.HEAD, describe())
        .decode(key, keys.current(wrapped), in -> Head.readSealedPart(wrapped, in));
  }

  /** A head's header, unverified. */
  WrappedKeys keysOf(Fetched.Found found) {
    return WrappedKeys.read(Envelope.parse(found.data(), Role.HEAD, describe()).header());
  }

  /** Returns nothing if the stored head is no longer at version {@code parent}. */
  Optional<Snapshot> put(Head head, @Nullable Version parent) {
    Encoder header = new Encoder();
    head.keys().write(header);
    Encoder payload = new Encoder();
    head.writeSealedPart(payload);
    ByteBuffer sealed =
        Envelope.seal(
            Role.HEAD, key, header.toBytes(), keys.current(head.keys()), payload.toArray());
    Optional<Version> version =
        parent == null ? store.create(key, sealed) : store.replace(key, sealed, parent);
    return version.map(written -> new Snapshot(head, written));
  }

  String key() {
    return key;
  }

  private Optional<Snapshot> fetchIfItOpens() {
    try {
      return fetch(null);
    } catch (DamagedObject e) {
      return Optional.empty();
    }
  }
}
