package dev.ignoresync.vault;

import dev.ignoresync.keys.CloudKey;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.LocalKey;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.MasterKeys;
import dev.ignoresync.keys.RepoKey;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gets one repository's RepoKeys, with one call to the key service however often it is asked. */
final class RepoKeys {
  private final MasterKeys masterKeys;
  private final EnvironmentObject environment;
  private final RepositoryId repository;
  private final String headName;
  private final Map<WrappedKeys, RepoKey> unwrapped = new HashMap<>();

  RepoKeys(
      MasterKeys masterKeys,
      EnvironmentObject environment,
      RepositoryId repository,
      String headName) {
    this.masterKeys = masterKeys;
    this.environment = environment;
    this.repository = repository;
    this.headName = headName;
  }

  /** Keys for a new repository, which is made only under the newest MasterKey there is. */
  WrappedKeys generateFirst() {
    KeyId newest = environment.read().newest();
    if (newest.compareTo(masterKeys.active().id()) > 0) {
      throw missing("the Environment has moved to", newest);
    }
    return generate();
  }

  /**
   * A fresh CloudKey and RepoKey under the active MasterKey, which others must be able to activate.
   */
  synchronized WrappedKeys generate() {
    MasterKey active = masterKeys.active();
    environment.verify(active);
    CloudKey cloudKey = environment.keyService().generate(repository);
    RepoKey repoKey = RepoKey.generate();
    WrappedKeys keys =
        new WrappedKeys(
            active.id(),
            cloudKey.wrapped(),
            active.localKey().with(cloudKey).wrap(repoKey, repository));
    unwrapped.put(keys, repoKey);
    return keys;
  }

  synchronized RepoKey current(WrappedKeys keys) {
    return unwrapped.computeIfAbsent(keys, this::unwrap);
  }

  /** The RepoKey with this number, counted from 0. The current one has the highest. */
  RepoKey numbered(Head head, int number) {
    RepoKey current = current(head.keys());
    return number == head.earlierKeys().size()
        ? current
        : current
            .unwrapEarlier(head.earlierKeys().get(number), number)
            .orElseThrow(() -> Failure.damaged(headName, "an earlier key does not open"));
  }

  /** Nothing that was unwrapped before opens what is written under {@code fresh} keys. */
  Head rewrapped(Head head, WrappedKeys fresh) {
    RepoKey key = current(fresh);
    List<Bytes> earlier =
        IntStream.rangeClosed(0, head.earlierKeys().size())
            .mapToObj(number -> key.wrapEarlier(numbered(head, number), number))
            .toList();
    return new Head(
        fresh,
        head.identity(),
        head.lineage(),
        head.epoch() + 1,
        head.history(),
        earlier,
        head.newest());
  }

  /** A head under an older key that is gone from here cannot be opened to be compared. */
  void refuseRollback(WrappedKeys found, WrappedKeys seen) {
    KeyId key = found.masterKey();
    if (masterKeys.find(key).isEmpty()
        && key.compareTo(seen.masterKey()) < 0
        && environment.read().checkValues().containsKey(key)) {
      throw Failure.integrity(
          "the store was rolled back: "
              + headName
              + " is under key "
              + key
              + ", which is older than the one seen here",
          "Put the newer head back, from head.previous or the bucket's earlier versions.");
    }
  }

  boolean isActive(WrappedKeys keys) {
    return keys.masterKey().equals(masterKeys.active().id());
  }

  MasterKey requireMasterKey(KeyId id) {
    return masterKeys
        .find(id)
        .orElseThrow(
            () ->
                environment.read().checkValues().containsKey(id)
                    ? missing("this repository is under", id)
                    : Failure.damaged(headName, "it names a key that the Environment never had"));
  }

  /** A head under an older key may have been put back by someone who kept that key. */
  void requireActive(WrappedKeys keys) {
    KeyId active = masterKeys.active().id();
    if (!isActive(keys)) {
      throw Failure.access(
          "this repository is still under key "
              + keys.masterKey()
              + ", and this machine writes only under key "
              + active,
          "Move it to the new key with: git ignoresync rewrap");
    }
  }

  private RepoKey unwrap(WrappedKeys keys) {
    LocalKey localKey = requireMasterKey(keys.masterKey()).localKey();
    return environment
        .keyService()
        .unwrap(keys.cloudKey(), repository)
        .flatMap(cloudKey -> localKey.with(cloudKey).unwrap(keys.repoKey(), repository))
        .orElseThrow(
            () ->
                Failure.damaged(
                    headName, "its keys were changed, or belong to another repository"));
  }

  private Failure missing(String subject, KeyId id) {
    String orElse =
        id.compareTo(masterKeys.active().id()) < 0
            ? ". Or have a member who has both keys run: git ignoresync rewrap --all"
            : ". If no member has it, or someone who left made it, run instead: git ignoresync"
                + " rotate";
    return new MissingKey(
        subject + " key " + id + ", which this machine does not have",
        "Get that key's Credential from a member, then run: git ignoresync activate" + orElse);
  }
}
