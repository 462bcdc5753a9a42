package dev.ignoresync.sync;

import dev.ignoresync.merge.Merge;
import dev.ignoresync.merge.Side;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Limits;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.vault.Head;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Ends a conflict as a person has decided, in the work tree alone: what they keep is an edit for
 * the next push. It refuses if either side is no longer the one that they saw.
 */
public final class Settle {
  private final Replica replica;
  private final FilePlan seen;

  public Settle(Replica replica, FilePlan seen) {
    if (!seen.state().isConflict()) {
      throw Failure.usage(seen.path() + " is not in conflict", "Push or pull it.");
    }
    this.replica = replica;
    this.seen = seen;
  }

  /** Takes the whole file from one side. */
  public Report take(Side side) {
    if (side == Side.STORED) {
      Pull.Options options = new Pull.Options(Scope.of(List.of(seen.path())), false, true, false);
      return new Pull(replica, options, Pull.Decider.NEVER)
          .run(
              plan ->
                  Review.requireSame(
                      List.of(seen), plan.changes().stream().map(Change::file).toList()));
    }
    return whileUnchanged(
        head -> finish(head, List.of(new Change(seen, Change.Action.KEEP)), Optional.empty()));
  }

  /** Merges a dotenv file. {@code choices} go by the rows of its {@link Comparison}. */
  public Report byKeys(Map<Integer, Side> choices) {
    return whileUnchanged(
        head -> {
          Merges.Merged merged = merge(Comparison.of(replica, head, seen), choices);
          try (Transaction transaction = new Transaction(replica, "settle")) {
            merged.writeIn(transaction, new Change(seen, Change.Action.MERGE));
            Optional<String> backup = transaction.prepare();
            return finish(head, transaction.commit(), backup);
          }
        });
  }

  private Report whileUnchanged(Function<Head, Report> job) {
    replica.refresh();
    replica.lock();
    return replica.withCurrentHead(
        head -> {
          Review.requireSame(seen, Comparison.planOf(replica, head, seen.path()));
          return job.apply(head);
        });
  }

  private Merges.Merged merge(Comparison comparison, Map<Integer, Side> choices) {
    Merge merge =
        comparison.settlesByKeys()
            ? comparison.content().merge(choices)
            : new Merge.Conflict("it has no keys to choose from");
    String reason = merge instanceof Merge.Conflict conflict ? conflict.reason() : Merges.TOO_LARGE;
    if (merge instanceof Merge.Clean clean && clean.bytes().remaining() <= Limits.TEXT_BYTES) {
      return Merges.Merged.of(
          Merges.modeOf(seen).orElse(seen.localFile().toVersion(seen.stored()).mode()),
          clean.bytes());
    }
    throw Failure.usage(
        "cannot merge " + seen.path() + ": " + reason,
        "Choose a side for each key that differs, or take the whole file from one side.");
  }

  /** The file becomes an edit of what is stored now, or a new file if that was removed. */
  private Report finish(Head head, List<Change> changes, Optional<String> backup) {
    Report report = new Report(head.newest().number(), changes, backup);
    if (!report.with(Change.Action.KEEP, Change.Action.MERGE).isEmpty()) {
      replica
          .ledger()
          .changeBase(
              base ->
                  base.compute(
                      seen.path(),
                      (path, old) -> seen.stored() instanceof Entry.Stored stored ? stored : null));
    }
    return report;
  }
}
