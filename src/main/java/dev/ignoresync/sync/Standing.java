package dev.ignoresync.sync;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.store.Watch;
import dev.ignoresync.worktree.WorkTree;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * How a work tree's records stand against the last head that it saw. It takes no scan and no
 * request.
 *
 * @param settled the stored files whose stored version is their base, so that a pull acts only if
 *     one is missing
 * @param unsettled the paths at which the store has moved on, or that were never synced here
 * @param cleaned those that a hook leaves missing
 */
public record Standing(Set<RepoPath> settled, Set<RepoPath> unsettled, Set<RepoPath> cleaned) {
  public static Standing of(Replica replica) {
    Set<RepoPath> settled = new TreeSet<>();
    Set<RepoPath> unsettled = new TreeSet<>();
    newest(replica)
        .manifest()
        .entries()
        .forEach(
            (path, entry) -> {
              Entry.Stored base = replica.ledger().base().files().get(path);
              if (base != null
                  && entry instanceof Entry.Stored stored
                  && stored.since() <= base.revision()
                  && stored.version().equals(base.version())) {
                settled.add(path);
              } else if (base != null || entry instanceof Entry.Stored) {
                unsettled.add(path);
              }
            });
    return new Standing(settled, unsettled, replica.cleaned().paths(replica.ledger().base()));
  }

  /** The files that the store held when it was last seen. */
  public static Set<RepoPath> storedPaths(Replica replica) {
    return newest(replica).manifest().files().keySet();
  }

  /** Whether this work tree or the main one has a record of any repository. It needs no key. */
  public static boolean wasEverSynced(WorkTree tree) {
    return Stream.of(tree.recordFolder(), tree.commonDir().resolve("ignoresync"))
        .flatMap(folder -> Stream.ofNullable(folder.toFile().list()).flatMap(Arrays::stream))
        .anyMatch(name -> name.startsWith("record-"));
  }

  /** How to tell that the store still has that head, if it does. */
  public static Optional<Watch> watch(Replica replica) {
    return replica.ledger().remembered().flatMap(replica.vault().head()::watch);
  }

  /** Runs a job under the work tree's lock, if that is free and the records are those in memory. */
  public static void whileCurrent(Replica replica, Runnable job) {
    try {
      if (replica.ledger().lockIfCurrent()) {
        job.run();
      }
    } finally {
      replica.ledger().unlock();
    }
  }

  private static Revision newest(Replica replica) {
    return replica.ledger().remembered().map(seen -> seen.head().newest()).orElse(Revision.NONE);
  }
}
