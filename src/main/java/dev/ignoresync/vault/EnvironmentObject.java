package dev.ignoresync.vault;

import dev.ignoresync.keys.CloudKey;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.keys.SecretId;
import dev.ignoresync.keys.StoreKey;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.store.Backend;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.KeyService;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads and writes the store's {@code environment} object, which marks whose store it is. */
public final class EnvironmentObject {
  private static final String KEY = Backend.ENVIRONMENT_KEY;

  private final Backend backend;
  private final SecretId secretId;

  public EnvironmentObject(Backend backend, SecretId secretId) {
    this.backend = backend;
    this.secretId = secretId;
  }

  /** Marks an empty store. Doing so again with the same key changes nothing. */
  public void create(MasterKey first) {
    Optional<StoreKey> storeKey =
        backend.keyService().isPresent()
            ? Optional.empty()
            : Optional.of(new StoreKey(Secret.random()));
    if (backend
        .store()
        .create(KEY, seal(new KeyRegister(new TreeMap<>(), storeKey).plus(first)))
        .isEmpty()) {
      verify(first);
    }
  }

  /** Lists a further key, beside any that others list at the same time. */
  public void register(MasterKey key, Observer observer) {
    Retries retries = new Retries(observer);
    Fetched.Found found = fetch();
    while (!open(found).accepts(key)
        && backend.store().replace(KEY, seal(open(found).plus(key)), found.version()).isEmpty()) {
      retries.lostRace();
      found = fetch();
    }
  }

  /** Fails unless {@code key} is one of this Environment's. */
  public void verify(MasterKey key) {
    if (!read().accepts(key)) {
      throw Failure.access(
          "key " + key.id() + " is not one of this Environment's keys",
          "Ask a member for a current Credential, or make one with: git ignoresync rotate");
    }
  }

  public KeyRegister read() {
    return open(fetch());
  }

  /** KMS, or else the key that this object holds. */
  public KeyService keyService() {
    return backend
        .keyService()
        .orElseGet(
            () ->
                new KeyService() {
                  @Override
                  public CloudKey generate(RepositoryId repository) {
                    return storeKey().generate(repository);
                  }

                  @Override
                  public Optional<CloudKey> unwrap(Bytes wrapped, RepositoryId repository) {
                    return storeKey().unwrap(wrapped, repository);
                  }
                });
  }

  private StoreKey storeKey() {
    return read()
        .storeKey()
        .orElseThrow(
            () ->
                Failure.access(
                    "this store is a copy of one whose keys are wrapped by KMS",
                    "Use it through the AWS Environment that it came from."));
  }

  private Fetched.Found fetch() {
    if (verifying(() -> backend.store().get(KEY, null, Role.ENVIRONMENT.maxBytes()))
        instanceof Fetched.Found found) {
      return found;
    }
    throw Failure.unreachable(
        "the store is unreachable: there is no " + backend.store().describe(KEY),
        "Mount its drive, or say where it is with activate --folder DIR. In a bucket, restore that"
            + " object's last version.");
  }

  private KeyRegister open(Fetched.Found found) {
    String what = backend.store().describe(KEY);
    return verifying(
        () -> {
          Envelope envelope = Envelope.parse(found.data(), Role.ENVIRONMENT, what);
          if (isAnothersName(envelope.header().text(64))) {
            throw Failure.access(
                what + " belongs to another Environment",
                "Check that this is the right drive or bucket, and the right Credential.");
          }
          return envelope.decode(KEY, secretId.environmentKey(), KeyRegister::read);
        });
  }

  /** Names are random, so one that is nearly ours is ours, damaged. */
  private boolean isAnothersName(String name) {
    String ours = secretId.publicName();
    return name.length() == ours.length()
        && IntStream.range(0, ours.length()).filter(i -> name.charAt(i) != ours.charAt(i)).count()
            > 4;
  }

  private static <T> T verifying(Supplier<T> read) {
    try {
      return read.get();
    } catch (NewerFormat e) {
      throw e;
    } catch (Failure e) {
      throw e.kind() == Failure.Kind.INTEGRITY ? new DamagedEnvironment(e) : e;
    }
  }

  private ByteBuffer seal(KeyRegister register) {
    Encoder payload = new Encoder();
    register.write(payload);
    Bytes header = new Encoder().text(secretId.publicName()).toBytes();
    return Envelope.seal(
        Role.ENVIRONMENT, KEY, header, secretId.environmentKey(), payload.toArray());
  }
}
