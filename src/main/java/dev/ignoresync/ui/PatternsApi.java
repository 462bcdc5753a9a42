package dev.ignoresync.ui;

import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Typed;
import dev.ignoresync.sync.PatternTrial;
import dev.ignoresync.sync.Preview;
import dev.ignoresync.sync.Review;
import dev.ignoresync.sync.SetPatterns;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The Patterns view: {@code set}, with a trial of what is being typed. */
final class PatternsApi {
  /** A trial runs at each pause in typing, so it names only so many files. */
  private static final int FILES_NAMED = 1_000;

  record Current(String ticket, List<String> lines) {}

  record Match(RepoPath path, long size) {}

  record Tried(
      int count,
      long size,
      List<Match> matches,
      Map<String, Long> dependencies,
      List<PatternTrial.Suggestion> suggestions,
      List<RepoPath> dropped,
      Optional<Reply.Problem> refusal) {}

  record Saved(long revision, boolean changed) {}

  private final Tickets<Patterns> tickets = new Tickets<>(64);

  Current stored(Call call) {
    Patterns patterns = Preview.of(call.replica()).patterns();
    return new Current(tickets.issue(call.replica(), patterns), patterns.lines());
  }

  static Tried trial(Call call) {
    PatternTrial trial = PatternTrial.of(call.replica(), typed(call));
    return new Tried(
        trial.matches().size(),
        trial.matches().values().stream().mapToLong(Long::longValue).sum(),
        trial.matches().entrySet().stream()
            .limit(FILES_NAMED)
            .map(match -> new Match(match.getKey(), match.getValue()))
            .toList(),
        trial.dependencies(),
        trial.suggestions().stream().limit(FILES_NAMED).toList(),
        trial.dropped(),
        trial.refusal().map(Reply.Problem::of));
  }

  /** Refuses to bury patterns that someone else stored while these were being edited. */
  Saved save(Call call) {
    Patterns seen = tickets.redeem(call);
    Patterns wanted = typed(call);
    SetPatterns.Result result =
        new SetPatterns(call.replica(), call.workplace().author())
            .run(
                stored -> {
                  if (!stored.equals(wanted)) {
                    Review.requireSame(seen, stored);
                  }
                  return wanted;
                });
    return new Saved(result.revision(), result.changed());
  }

  private static Patterns typed(Call call) {
    return Patterns.typed(
        call.arguments().texts("lines").stream()
            .filter(line -> !Typed.trim(line).isEmpty())
            .toList());
  }
}
