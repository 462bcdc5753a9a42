package dev.ignoresync.vault;

import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.Role;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Workers;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Moves a repository to the active MasterKey, by rewriting its head and nothing else. */
public final class Rewrapper {
  /** The head as it now is, and the key that it was under before. */
  public record Result(Head head, KeyId from) {
    public boolean moved() {
      return !from.equals(head.keys().masterKey());
    }
  }

  private final Vault vault;
  private final Observer observer;

  public Rewrapper(Vault vault, Observer observer) {
    this.vault = vault;
    this.observer = observer;
  }

  /** Returns nothing if the store has no such repository. */
  public Optional<Result> run() {
    Retries retries = new Retries(observer);
    Optional<Snapshot> current = vault.head().fetch(null);
    Optional<KeyId> from = current.map(snapshot -> snapshot.head().keys().masterKey());
    while (current.isPresent() && !vault.keys().isActive(current.get().head().keys())) {
      Snapshot parent = current.get();
      keepNewerPredecessor(parent.head());
      current =
          vault
              .head()
              .move(
                  vault.keys().rewrapped(parent.head(), vault.keys().generate()), parent.version());
      if (current.isEmpty()) {
        retries.lostRace();
        current = vault.head().fetch(parent);
      }
    }
    return current.map(snapshot -> new Result(snapshot.head(), from.orElseThrow()));
  }

  /**
   * Every path that any revision holds. A revision that cannot be read is named and passed over.
   */
  public Set<RepoPath> everStored(Head head) {
    Set<RepoPath> paths =
        Collections.synchronizedSet(new TreeSet<>(head.newest().manifest().files().keySet()));
    Workers.forEach(
        head.history().items(),
        item -> {
          try {
            paths.addAll(vault.requireRevision(head, item.number()).manifest().files().keySet());
          } catch (Failure e) {
            if (e.kind() != Failure.Kind.INTEGRITY) {
              throw e;
            }
            observer.warning(
                "the files of revision " + item.number() + " are not listed: " + e.getMessage());
          }
        });
    return paths;
  }

  /**
   * If an old head was put back in a folder, the one that the folder keeps beside it may be the
   * last copy of a newer RepoKey, and the next write would replace it.
   */
  private void keepNewerPredecessor(Head head) {
    String previous = vault.head().key() + ObjectStore.PREVIOUS;
    if (vault.store().get(previous, null, Role.HEAD.maxBytes()) instanceof Fetched.Found found
        && isUnderNewerKey(found, head)) {
      observer.warning(
          head.identity()
              + " seems to have been rolled back; a head under a newer key is kept as "
              + vault.head().setAside(found));
    }
  }

  private boolean isUnderNewerKey(Fetched.Found other, Head head) {
    try {
      return vault.head().keysOf(other).masterKey().compareTo(head.keys().masterKey()) > 0;
    } catch (Failure damaged) {
      return false;
    }
  }
}
