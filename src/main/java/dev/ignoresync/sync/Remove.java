package dev.ignoresync.sync;

import dev.ignoresync.model.Author;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Revision;
import dev.ignoresync.vault.Eraser;
import dev.ignoresync.vault.Snapshot;
import java.util.Optional;
import java.util.function.Predicate;

/** Deletes a repository's files, patterns and history from the store. Local files stay. */
public final class Remove {
  private Remove() {}

  /** Returns the last revision of what was deleted. */
  public static Revision run(Replica replica, Author author, Predicate<Revision> confirm) {
    Optional<Snapshot> stored = replica.refresh();
    // If the last run lost the answer to its last request, only the record here is left to delete.
    Snapshot snapshot =
        stored
            .or(() -> replica.ledger().remembered().filter(seen -> !replica.vault().hasObjects()))
            .orElseThrow(replica::notStored);
    Eraser eraser = new Eraser(replica.vault(), author);
    stored.ifPresent(found -> eraser.requireKey(found.head()));
    if (!confirm.test(snapshot.head().newest())) {
      throw Failure.decision("nothing was deleted", "To go ahead without a question, add --yes.");
    }
    replica.lock();
    if (stored.isPresent() ? !eraser.erase(snapshot) : replica.current().isPresent()) {
      throw Failure.decision(
          "another machine changed this repository meanwhile, so nothing was deleted",
          "See what it holds now with: git ignoresync preview. Then run the command again.");
    }
    replica.ledger().forget();
    return snapshot.head().newest();
  }
}
