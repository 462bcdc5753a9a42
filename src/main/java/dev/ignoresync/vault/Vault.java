package dev.ignoresync.vault;

import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.MasterKeys;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.Sealer;
import dev.ignoresync.model.Buffers;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Words;
import dev.ignoresync.model.Workers;
import dev.ignoresync.store.Backend;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** One repository's objects in an Environment's store. What it returns has been verified. */
public final class Vault {
  private final ObjectStore store;
  private final EnvironmentObject environment;
  private final RepositoryId id;
  private final RepoKeys keys;
  private final HeadObject headObject;

  public Vault(Backend backend, MasterKeys masterKeys, RepositoryId id) {
    this.store = backend.store();
    this.environment = new EnvironmentObject(backend, masterKeys.secretId());
    this.id = id;
    String headKey = id + "/head";
    this.keys = new RepoKeys(masterKeys, environment, id, store.describe(headKey));
    this.headObject = new HeadObject(store, environment, keys, headKey);
  }

  public HeadObject head() {
    return headObject;
  }

  /** Fails unless the store's {@code environment} object is there, sound and this Environment's. */
  public void requireEnvironment() {
    environment.read();
  }

  /** Whether the store has anything of this repository besides a head. */
  public boolean hasObjects() {
    return !immutableKeys().isEmpty();
  }

  /** A revision by its number, or a failure that says which there are. */
  public Revision requireRevision(Head head, long number) {
    return number == head.newest().number()
        ? head.newest()
        : revision(
            head,
            head.history()
                .find(number)
                .orElseThrow(
                    () ->
                        Failure.usage(
                            "there is no revision "
                                + number
                                + "; the store has "
                                + Words.revisions(
                                    head.history().oldest().number(), head.newest().number()),
                            "See them with: git ignoresync log")));
  }

  /** That revision, or the nearest that is still kept, which may have the same content. */
  public Revision revisionFrom(Head head, long number) {
    return requireRevision(
        head, Math.min(head.newest().number(), Math.max(number, head.history().oldest().number())));
  }

  /** An earlier revision, from its own object. */
  public Revision revision(Head head, History.Item item) {
    String key = revisionKey(item.object());
    return DamagedObject.during(
        () -> {
          Decoder in = new Decoder(open(head, Role.REVISION, key), store.describe(key));
          Revision revision = Revision.read(in);
          in.end();
          in.require(revision.number() == item.number(), "it holds another revision");
          return revision;
        });
  }

  /** Hands each wanted piece of a manifest to {@code sink} once, from several threads. */
  public void download(
      Head head, Manifest manifest, Collection<Digest> wanted, Consumer<Piece> sink) {
    Map<RandomId, Set<Digest>> byPack = new LinkedHashMap<>();
    wanted.forEach(
        piece ->
            byPack.computeIfAbsent(manifest.packOf(piece), pack -> new HashSet<>()).add(piece));
    if (!byPack.isEmpty()) {
      // Unwrapped here, so that a failure of the key service is met once and not by each worker.
      keys.current(head.keys());
      Consumer<Piece> checked = new SizeCheck(manifest, wanted).andThen(sink);
      Workers.forEach(
          byPack.entrySet(), pack -> readPack(head, pack.getKey(), pack.getValue(), checked));
    }
  }

  /** Fails if the repository is under an older key than the one that this machine writes under. */
  public void requireActive(Head head) {
    keys.requireActive(head.keys());
  }

  /** Fails unless this machine can unwrap the RepoKey and may write under it. */
  public void requireWritable(Head head) {
    requireActive(head);
    keys.current(head.keys());
  }

  /** Returns how many pieces the pack holds, wanted or not. */
  int readPack(Head head, RandomId pack, Set<Digest> pieces, Consumer<Piece> sink) {
    String key = packKey(pack);
    return DamagedObject.during(
        () -> {
          ByteBuffer payload = open(head, Role.PACK, key);
          int held = PackReader.read(payload, store.describe(key), pieces, sink);
          Buffers.giveBack(payload);
          return held;
        });
  }

  /**
   * The keys of all the repository's objects but its head, whether or not the head leads to them.
   */
  List<String> immutableKeys() {
    return store.list(id + "/").stream().filter(key -> !key.equals(headObject.key())).toList();
  }

  ObjectStore store() {
    return store;
  }

  RepoKeys keys() {
    return keys;
  }

  void putPack(Head head, PackWriter pack) {
    String key = packKey(pack.id());
    Sealer sealer = sealer(head, Role.PACK, key, pack.sizeBound());
    pack.writeTo(sealer);
    putImmutable(key, sealer);
  }

  void putRevision(Head head) {
    putRevision(head, head.history().newest().object(), head.newest());
  }

  void putRevision(Head head, RandomId object, Revision revision) {
    Encoder out = new Encoder();
    revision.write(out);
    byte[] payload = out.toArray();
    String key = revisionKey(object);
    Sealer sealer = sealer(head, Role.REVISION, key, payload.length);
    sealer.write(payload, 0, payload.length);
    putImmutable(key, sealer);
  }

  private Sealer sealer(Head head, Role role, String key, int expectedSize) {
    Bytes repoKeyNumber = new Encoder().number(head.earlierKeys().size()).toBytes();
    return new Sealer(role, key, repoKeyNumber, keys.current(head.keys()), expectedSize);
  }

  /** The name is random, so an object that is already there is this write, retried. */
  private void putImmutable(String key, Sealer sealer) {
    ByteBuffer object = sealer.finish();
    store.create(key, object);
    Buffers.giveBack(object);
  }

  private ByteBuffer open(Head head, Role role, String key) {
    String what = store.describe(key);
    if (!(store.get(key, null, role.maxBytes()) instanceof Fetched.Found found)) {
      throw new MissingObject(what);
    }
    Envelope envelope = Envelope.parse(found.data(), role, what);
    return envelope.openInPlace(
        key, keys.numbered(head, envelope.header().number(head.earlierKeys().size())));
  }

  String revisionKey(RandomId object) {
    return id + "/revisions/" + object;
  }

  String packKey(RandomId pack) {
    return id + "/packs/" + pack;
  }
}
