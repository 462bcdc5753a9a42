package dev.ignoresync.vault;

import dev.ignoresync.model.Author;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.Workers;
import java.util.List;
import java.util.Optional;

/**
 * Deletes a repository. Its head first becomes an empty one, so that nobody ever meets a head whose
 * objects are gone, and goes last, so that an interrupted run can still prove its key and finish.
 */
public final class Eraser {
  private final Vault vault;
  private final Author author;

  public Eraser(Vault vault, Author author) {
    this.vault = vault;
    this.author = author;
  }

  /** Fails unless this machine can unwrap the RepoKey, which a remembered head does not show. */
  public void requireKey(Head head) {
    vault.keys().current(head.keys());
  }

  /** Returns false, having deleted nothing, if the head is no longer {@code parent}. */
  public boolean erase(Snapshot parent) {
    List<String> objects = vault.immutableKeys();
    Head empty = Head.first(parent.head().keys(), parent.head().identity(), Patterns.NONE, author);
    vault.putRevision(empty);
    Optional<Snapshot> emptied =
        vault
            .head()
            .put(empty, parent.version())
            .or(
                () ->
                    vault
                        .head()
                        .fetch(parent)
                        .filter(found -> found.head().lineage().equals(empty.lineage())));
    String ownRevision = vault.revisionKey(empty.history().newest().object());
    if (emptied.isEmpty()) {
      vault.store().delete(ownRevision);
      return false;
    }
    Workers.forEach(objects, vault.store()::delete);
    // Whoever has set patterns meanwhile has begun a new repository, which stays.
    if (vault
        .head()
        .fetch(emptied.get())
        .filter(found -> found.head().newest().equals(empty.newest()))
        .isPresent()) {
      vault.store().delete(ownRevision);
      vault.store().delete(vault.head().key());
    }
    return true;
  }
}
