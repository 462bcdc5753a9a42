package dev.ignoresync.sync;

import dev.ignoresync.model.Author;
import dev.ignoresync.model.RepoPath;
import java.util.List;
import java.util.function.Consumer;

/** Pull and push with nobody to ask: clean merges are made, and every other local edit stays. */
public final class Unattended {
  /** What the store has of the repository. */
  public enum Presence {
    UNKNOWN,
    NO_PATTERNS,
    SYNCED
  }

  private final Replica replica;

  public Unattended(Replica replica) {
    this.replica = replica;
  }

  /** Reads the head, which what follows then uses. A head that has vanished is a failure. */
  public Presence look() {
    if (replica.refreshAhead().isEmpty()) {
      if (replica.ledger().remembered().isPresent()) {
        replica.requirePatterns();
      }
      return Presence.UNKNOWN;
    } else if (replica.current().orElseThrow().head().newest().patterns().isEmpty()) {
      replica.ledger().saveIfFree(replica.ledger().base());
      return Presence.NO_PATTERNS;
    }
    return Presence.SYNCED;
  }

  /** Leaves out the files that {@code clean} deleted. */
  public Report pull() {
    // The marks are read under the lock, since a clean may be at work.
    replica.lock();
    return pull(Scope.allBut(replica.cleaned().paths(replica.ledger().base())));
  }

  /** Merges what stands in the way first, and tells {@code merged} of that whatever follows. */
  public Report push(Author author, Consumer<Report> merged) {
    Report first = push(author);
    List<RepoPath> conflicts =
        first.with(Change.Action.CONFLICT).stream().map(Change::path).toList();
    if (conflicts.isEmpty()) {
      return first;
    }
    Report merges = pull(Scope.of(conflicts));
    merged.accept(merges);
    return merges.with(Change.Action.CONFLICT).isEmpty() ? push(author) : merges;
  }

  private Report push(Author author) {
    return new Push(
            replica, author, new Push.Options(Scope.ALL, false, false, false), removals -> false)
        .run();
  }

  private Report pull(Scope scope) {
    return new Pull(replica, new Pull.Options(scope, false, false, false), Pull.Decider.NEVER)
        .run();
  }
}
