package dev.ignoresync.sync;

import dev.ignoresync.model.RepoPath;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.vault.Snapshot;
import java.util.List;
import java.util.Set;

/** Keeps private edits from being pushed. It works offline once the work tree has seen a head. */
public final class Hold {
  private Hold() {}

  public static Set<RepoPath> list(Replica replica) {
    return replica.holds().paths();
  }

  /** Holds the selected or stored files in {@code scope}, and returns them. */
  public static List<RepoPath> add(Replica replica, Scope scope) {
    Snapshot snapshot =
        replica.ledger().remembered().or(replica::refresh).orElseThrow(replica::notStored);
    List<RepoPath> paths =
        Survey.ofAll(replica, snapshot.head().newest(), scope).files().stream()
            .filter(file -> file.stored() != null || file.state() != FileState.SKIPPED)
            .map(FilePlan::path)
            .toList();
    scope.requireEachIn(paths, snapshot.head().newest());
    replica.lockOffline();
    replica.holds().change(paths, List.of());
    return paths;
  }

  /** Releases the held files in {@code scope}, and returns them. */
  public static List<RepoPath> release(Replica replica, Scope scope) {
    List<RepoPath> paths = list(replica).stream().filter(scope::contains).toList();
    scope.requireEachIn(paths, "held file");
    replica.lockOffline();
    replica.holds().change(List.of(), paths);
    return paths;
  }
}
