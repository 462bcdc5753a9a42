package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.Plan;
import dev.ignoresync.vault.Head;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Brings stored files into the work tree. It merges what it can, and asks before a local edit is
 * replaced.
 */
public final class Pull {
  /** The flags of {@code pull}. */
  public record Options(Scope scope, boolean dryRun, boolean overwrite, boolean reset) {}

  /** What the user says about a local edit that differs from the stored file. */
  public enum Answer {
    TAKE_STORED,
    /** Settles a conflict for the local side, so that the next push goes through. */
    KEEP_MINE,
    /** Keeps the file and decides nothing. */
    NONE
  }

  /** Asks the user. */
  public interface Decider {
    /** Keeps every local edit and decides nothing. */
    Decider NEVER = (file, conflict, diff) -> Answer.NONE;

    /**
     * {@code diff} fetches the stored file and compares; its argument says whether to reveal
     * values.
     */
    Answer ask(FilePlan file, Optional<String> conflict, Function<Boolean, FileDiff> diff);
  }

  private final Replica replica;
  private final Options options;
  private final Decider decider;
  private final Map<FilePlan, Answer> answers = new HashMap<>();
  private final Map<RepoPath, Merges.Merged> merged = new HashMap<>();

  public Pull(Replica replica, Options options, Decider decider) {
    this.replica = replica;
    this.options = options;
    this.decider = decider;
  }

  public Report run() {
    return run(plan -> {});
  }

  /**
   * {@code review} sees the plan before anything is done about it, and throws to refuse it. Files
   * that the plan calls blocked are still written if its deletions clear their way.
   */
  public Report run(Consumer<Report> review) {
    if (options.reset()) {
      replica.allowReset();
    }
    replica.refresh();
    if (!options.dryRun() && replica.current().isPresent()) {
      replica.lock();
      if (options.reset() && replica.current().isPresent()) {
        // Accepted now: the older head may have no patterns, and then nothing below is reached.
        replica.ledger().save(replica.ledger().base());
      }
    }
    replica.requirePatterns();
    Report report = replica.withCurrentHead(head -> attempt(head, review));
    return !options.dryRun() && mayHaveClearedTheWay(report)
        ? report.followedBy(replica.withCurrentHead(head -> attempt(head, plan -> {})))
        : report;
  }

  private Report attempt(Head head, Consumer<Report> review) {
    Plan plan = Survey.ofStored(replica, head.newest(), options.scope());
    options.scope().requireEachIn(head.newest().manifest().entries().keySet(), "stored file");
    Survey.requireReadable(plan);
    Merges merges = new Merges(replica, head);
    List<Change> planned =
        plan.files().stream().flatMap(file -> decide(file, head, merges).stream()).toList();
    Report report = new Report(head.newest().number(), planned, Optional.empty());
    review.accept(report);
    if (options.dryRun()) {
      return report;
    }
    report = apply(head, report);
    Map<RepoPath, Entry.Stored> base = new HashMap<>(plan.base().files());
    report
        .with(
            Change.Action.WRITE,
            Change.Action.UPDATE,
            Change.Action.OVERWRITE,
            Change.Action.MERGE,
            Change.Action.KEEP)
        .forEach(change -> base.put(change.path(), change.file().storedFile()));
    report.with(Change.Action.DELETE).forEach(change -> base.remove(change.path()));
    replica.ledger().save(new Base(base));
    return report;
  }

  private Report apply(Head head, Report planned) {
    try (Transaction transaction = new Transaction(replica, "pull")) {
      transaction.expect(planned.with(Change.Action.WRITE));
      Download download = new Download(replica);
      for (Change change :
          planned.with(Change.Action.WRITE, Change.Action.UPDATE, Change.Action.OVERWRITE)) {
        download.add(
            transaction.write(
                change,
                change.file().storedFile().version(),
                Download.largeCopyOf(change.file(), head)),
            change.file().local());
      }
      for (Change change : planned.with(Change.Action.MERGE)) {
        requireNonNull(merged.get(change.path())).writeIn(transaction, change);
      }
      planned
          .with(Change.Action.DELETE)
          .forEach(change -> transaction.delete(change, Download.largeCopyOf(change.file(), head)));
      download.fetch(head, head.newest().manifest());
      Optional<String> backup = transaction.prepare();
      return planned.followedBy(new Report(planned.revision(), transaction.commit(), backup));
    }
  }

  /** A file may have become a folder, or the reverse. */
  private static boolean mayHaveClearedTheWay(Report report) {
    return !report.with(Change.Action.DELETE).isEmpty()
        && report.changes().stream()
            .anyMatch(change -> change.file().skipReason().equals(Optional.of(SkipReason.BLOCKED)));
  }

  private Optional<Change> decide(FilePlan file, Head head, Merges merges) {
    return switch (file.state().onPull()) {
      case NOTHING -> Optional.empty();
      case WRITE -> Optional.of(new Change(file, Change.Action.WRITE));
      case UPDATE -> Optional.of(new Change(file, Change.Action.UPDATE));
      case DELETE -> Optional.of(new Change(file, Change.Action.DELETE));
      case ASK -> Optional.of(settle(file, head, merges));
      case KEEP ->
          Optional.of(
              options.overwrite() ? new Change(file, Change.Action.DELETE) : Change.conflict(file));
      case SKIP -> Optional.of(new Change(file, Change.Action.SKIP));
    };
  }

  private Change settle(FilePlan file, Head head, Merges merges) {
    if (options.overwrite()) {
      return new Change(file, Change.Action.OVERWRITE);
    }
    Merges.Result merge = file.state().isConflict() ? merges.attempt(file) : null;
    if (merge instanceof Merges.Merged result) {
      merged.put(file.path(), result);
      return new Change(file, Change.Action.MERGE);
    }
    Optional<Change> conflict =
        merge instanceof Merges.Unmerged unmerged
            ? Optional.of(unmerged.change())
            : Optional.empty();
    Answer answer =
        options.dryRun()
            ? Answer.NONE
            : answers.computeIfAbsent(
                file,
                asked ->
                    decider.ask(
                        file,
                        conflict.flatMap(Change::reason),
                        reveal ->
                            new Diff(replica, reveal)
                                .compare(head, head.newest().manifest(), List.of(file))
                                .get(0)));
    if (answer == Answer.TAKE_STORED) {
      return new Change(file, Change.Action.OVERWRITE);
    }
    return conflict
        .filter(undecided -> answer == Answer.NONE)
        .orElseGet(
            () ->
                new Change(
                    file,
                    Change.Action.KEEP,
                    file.held() ? "held" : "edited here; push uploads it"));
  }
}
