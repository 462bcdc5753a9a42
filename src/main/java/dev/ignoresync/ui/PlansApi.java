package dev.ignoresync.ui;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.sync.Pull;
import dev.ignoresync.sync.Push;
import dev.ignoresync.sync.Report;
import dev.ignoresync.sync.Restore;
import dev.ignoresync.sync.Review;
import dev.ignoresync.sync.Scope;
import dev.ignoresync.sync.Undo;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Push, pull, restore and undo, each in two steps: show the plan, then apply just that plan. */
final class PlansApi {
  record Offer(String ticket, Outcome plan) {}

  /** Runs an operation under a review. */
  private interface Operation {
    Report run(Call call, Consumer<Report> review);
  }

  private record Pending(Report plan, Operation operation) {}

  private final Tickets<Pending> tickets = new Tickets<>(8);
  private final Map<String, Progress> running = new ConcurrentHashMap<>();

  Offer push(Call call) {
    Scope scope = call.arguments().scope();
    boolean prune = call.arguments().flag("prune");
    // A refused push reports only its conflicts, so the whole plan is taken from the review.
    AtomicReference<Report> plan = new AtomicReference<>();
    push(call, new Push.Options(scope, true, false, prune), plan::set);
    return offer(
        call,
        requireNonNull(plan.get()),
        (later, review) -> push(later, new Push.Options(scope, false, false, prune), review));
  }

  Offer pull(Call call) {
    Scope scope = call.arguments().scope();
    boolean overwrite = call.arguments().flag("overwrite");
    return offer(
        call,
        new Pull(
                call.replica(), new Pull.Options(scope, true, overwrite, false), Pull.Decider.NEVER)
            .run(),
        (later, review) ->
            new Pull(
                    later.replica(),
                    new Pull.Options(scope, false, overwrite, false),
                    Pull.Decider.NEVER)
                .run(review));
  }

  Offer restore(Call call) {
    Scope scope = call.arguments().scope();
    int revision = call.arguments().number("revision");
    return offer(
        call,
        Restore.plan(call.replica(), revision, scope),
        (later, review) -> Restore.run(later.replica(), revision, scope, review));
  }

  Offer undo(Call call) {
    Optional<String> id = Optional.of(call.arguments().text("backup"));
    return offer(
        call,
        new Undo(call.replica()).plan(id),
        (later, review) -> new Undo(later.replica()).run(id, review).report());
  }

  Outcome apply(Call call) {
    Pending pending = tickets.redeem(call);
    String ticket = call.arguments().text("ticket");
    running.put(ticket, call.progress());
    try {
      return Outcome.of(pending.operation().run(call, Review.of(pending.plan())));
    } finally {
      running.remove(ticket);
    }
  }

  Progress.Step progress(Call call) {
    return Optional.ofNullable(running.get(call.arguments().text("ticket")))
        .map(Progress::step)
        .orElse(Progress.NONE);
  }

  private Offer offer(Call call, Report plan, Operation operation) {
    return new Offer(tickets.issue(call.replica(), new Pending(plan, operation)), Outcome.of(plan));
  }

  /** Removals need no second consent: the reviewed plan names each of them. */
  private static Report push(Call call, Push.Options options, Consumer<Report> review) {
    return new Push(call.replica(), call.workplace().author(), options, removals -> true)
        .run(review);
  }
}
