package dev.ignoresync.sync;

import dev.ignoresync.model.Author;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.PatternMatcher;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.plan.Planner;
import dev.ignoresync.vault.Publisher;
import dev.ignoresync.vault.Retries;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Stores new target patterns. Files that stop matching leave the manifest, and nothing else. */
public final class SetPatterns {
  /**
   * The patterns as they now stand.
   *
   * @param revision the store's revision; 0 if it does not have this repository
   * @param dropped the stored files that no longer match
   * @param matches how many ignored files of this work tree match
   */
  public record Result(
      Patterns patterns, boolean changed, long revision, List<RepoPath> dropped, int matches) {}

  private final Replica replica;
  private final Publisher publisher;

  public SetPatterns(Replica replica, Author author) {
    this.replica = replica;
    this.publisher = new Publisher(replica.vault(), replica.identity(), author, replica.observer());
  }

  /** Applies {@code edit} to the stored patterns, again if another machine gets in between. */
  public Result run(UnaryOperator<Patterns> edit) {
    Retries retries = new Retries(replica.observer());
    replica.refresh();
    // A refused edit should leave nothing behind, not even the lock's file.
    boolean changes = !edit.apply(newest().patterns()).equals(newest().patterns());
    while (changes) {
      replica.lock();
      Revision before = newest();
      Patterns patterns = edit.apply(before.patterns());
      if (patterns.equals(before.patterns())) {
        break;
      }
      PatternMatcher matcher = new PatternMatcher(patterns);
      SortedMap<RepoPath, Entry> kept = new TreeMap<>(before.manifest().entries());
      kept.keySet().removeIf(path -> !matcher.matches(path.text()));
      Publisher.Outcome outcome =
          replica
              .current()
              .map(parent -> publisher.append(parent, patterns, kept, List.of()))
              .orElseGet(() -> publisher.create(patterns));
      replica.accept(outcome.current());
      if (outcome.landed()) {
        replica
            .ledger()
            .save(
                Planner.plan(
                        replica.ledger().base(), new TreeMap<>(), newest().manifest(), Set.of())
                    .base());
        List<RepoPath> dropped =
            before.manifest().files().keySet().stream()
                .filter(path -> !kept.containsKey(path))
                .toList();
        return new Result(patterns, true, before.number() + 1, dropped, matches(patterns));
      }
      retries.lostRace();
      replica.refresh();
    }
    return new Result(
        newest().patterns(), false, newest().number(), List.of(), matches(newest().patterns()));
  }

  private Revision newest() {
    return replica.current().map(snapshot -> snapshot.head().newest()).orElse(Revision.NONE);
  }

  private int matches(Patterns patterns) {
    return patterns.isEmpty() ? 0 : replica.scanner(patterns, Map.of()).countMatches();
  }
}
