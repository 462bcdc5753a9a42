package dev.ignoresync.sync;

import dev.ignoresync.vault.Collector;
import dev.ignoresync.vault.MissingObject;
import dev.ignoresync.vault.Retries;
import dev.ignoresync.vault.Snapshot;
import java.util.Optional;

/** Drops old revisions, and frees what nothing refers to. */
public final class Gc {
  private Gc() {}

  /** Keeps the newest {@code keep} revisions. */
  public static Collector.Result run(Replica replica, long keep) {
    Retries retries = new Retries(replica.observer());
    while (true) {
      // Listed before the head is read: whatever a push makes reachable in between is then seen.
      Collector collector = new Collector(replica.vault(), replica.observer());
      Snapshot snapshot = replica.refresh().orElseThrow(replica::notStored);
      try {
        Optional<Collector.Result> result = collector.collect(snapshot, keep);
        if (result.isPresent()) {
          RepositoryKey.observe(replica);
          return result.get();
        }
        retries.lostRace();
      } catch (MissingObject e) {
        retries.mishap(e);
      }
    }
  }
}
