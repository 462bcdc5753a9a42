package dev.ignoresync.sync;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.plan.Plan;
import dev.ignoresync.vault.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code push} and {@code pull} would do.
 *
 * @param revision what the plan is against
 * @param conflicts for each file in conflict, what pull would make of it: a merge, or the conflict
 * @param offline why the store could not be asked; the revision is then the last one seen here
 */
public record Status(
    Revision revision,
    List<FilePlan> files,
    Map<RepoPath, Change> conflicts,
    Optional<Failure> offline) {
  public static Status of(Replica replica) {
    Optional<Snapshot> snapshot;
    Optional<Failure> offline = Optional.empty();
    try {
      snapshot = replica.refresh();
    } catch (Failure e) {
      snapshot = replica.ledger().remembered();
      if (e.kind() != Failure.Kind.UNREACHABLE || snapshot.isEmpty()) {
        throw e;
      }
      offline = Optional.of(e);
    }
    if (snapshot.isEmpty()) {
      return new Status(Revision.NONE, List.of(), Map.of(), offline);
    }
    Revision revision = snapshot.get().head().newest();
    Plan plan = Survey.ofAll(replica, revision, Scope.ALL);
    Merges merges = new Merges(replica, snapshot.get().head());
    Map<RepoPath, Change> conflicts = new HashMap<>();
    for (FilePlan file : plan.files()) {
      if (file.state() == FileState.CONFLICT && offline.isEmpty()) {
        conflicts.put(
            file.path(),
            merges.attempt(file) instanceof Merges.Unmerged unmerged
                ? unmerged.change()
                : new Change(file, Change.Action.MERGE));
      } else if (file.state().isConflict()) {
        conflicts.put(file.path(), Change.conflict(file));
      }
    }
    if (offline.isEmpty()) {
      // Only looking must not forget a base: a file that was moved aside would come back as new.
      Map<RepoPath, Entry.Stored> base = new HashMap<>(replica.ledger().base().files());
      base.putAll(plan.base().files());
      replica.ledger().saveIfFree(new Base(base));
    }
    return new Status(revision, plan.files(), conflicts, offline);
  }
}
