package dev.ignoresync.vault;

import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.keys.Role;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Puts a new lineage in the place of a head that is damaged or gone. It takes over whatever still
 * verifies of the last good head, under fresh keys. The lineage must be new because the lost head
 * may have had revisions that this one lacks, which other machines have as their base.
 */
public final class Restart {
  /**
   * The new head.
   *
   * @param continued whether it goes on from the last good head
   * @param repaired the files that were uploaded again
   * @param leftOut the files of the last good head that nothing here could supply
   */
  public record Result(
      Snapshot snapshot, boolean continued, List<RepoPath> repaired, List<RepoPath> leftOut) {}

  private final Vault vault;
  private final Observer observer;
  private final Optional<Fetched.Found> unusable;
  private final Optional<Fetched.Found> previous;
  private final Optional<Head> lastGood;

  /** Only reads. The caller must find the head unusable after this, not before. */
  public Restart(Vault vault, Optional<Head> remembered, Observer observer) {
    this.vault = vault;
    this.observer = observer;
    this.unusable = read(vault.head().key());
    this.previous = read(vault.head().key() + ObjectStore.PREVIOUS);
    this.lastGood =
        previous
            .flatMap(found -> ifItOpens(() -> vault.head().open(found)))
            .filter(head -> remembered.map(seen -> continues(head, seen)).orElse(true))
            .or(() -> remembered);
  }

  /** The revision that the new lineage starts from, if any is known. */
  public Optional<Revision> from() {
    return lastGood.map(Head::newest);
  }

  /** Returns nothing if the store's head has changed meanwhile. */
  public Optional<Result> run(
      Identity identity, Author author, Function<Revision, List<PieceSource>> local) {
    WrappedKeys fresh = vault.keys().generateFirst();
    Optional<Head> carried =
        lastGood.flatMap(head -> ifItOpens(() -> vault.keys().rewrapped(head, fresh)));
    if (carried.isEmpty()) {
      Head first =
          Head.first(fresh, identity, from().map(Revision::patterns).orElse(Patterns.NONE), author);
      vault.putRevision(first);
      return replaceHead(first).map(now -> new Result(now, false, List.of(), List.of()));
    }
    Head head = carried.get();
    Mending mending = new Mending(vault, head, () -> local.apply(head.newest()));
    return replaceHead(soundPartOf(mending.upload(), mending, author))
        .map(now -> new Result(now, true, mending.repaired(), mending.lost()));
  }

  /** A file that is left out is absent and not removed, so whoever has it pushes it as new. */
  private Head soundPartOf(Head head, Mending mending, Author author) {
    Revision newest = head.newest();
    List<History.Item> items =
        head.history().items().stream()
            .filter(item -> item.number() > mending.lastBroken())
            .toList();
    if (items.isEmpty()) {
      SortedMap<RepoPath, Entry> entries = new TreeMap<>(newest.manifest().entries());
      entries.keySet().removeAll(Set.copyOf(mending.lost()));
      newest =
          new Revision(
              newest.number() + 1,
              newest.patterns(),
              new Manifest(entries, newest.manifest().packs()));
      items = List.of(History.Item.now(newest.number(), author));
      vault.putRevision(head, items.get(0).object(), newest);
    }
    return new Head(
        head.keys(),
        head.identity(),
        RandomId.next(),
        0,
        new History(items),
        head.earlierKeys(),
        newest);
  }

  private Optional<Snapshot> replaceHead(Head head) {
    // A folder's previous head is about to be replaced too. Without a head, the store keeps it.
    unusable.ifPresent(
        found -> {
          previous.ifPresent(vault.head()::setAside);
          observer.warning("the damaged head is kept as " + vault.head().setAside(found));
        });
    return vault.head().move(head, unusable.map(Fetched.Found::version).orElse(null));
  }

  private Optional<Fetched.Found> read(String key) {
    try {
      return vault.store().get(key, null, Role.HEAD.maxBytes()) instanceof Fetched.Found found
          ? Optional.of(found)
          : Optional.empty();
    } catch (Failure e) {
      throw e.kind() == Failure.Kind.INTEGRITY ? moveItAway(e) : e;
    }
  }

  /** For a head that this program must not or cannot copy and replace. */
  public static Failure moveItAway(Failure cause) {
    return Failure.integrity(
        cause.getMessage(),
        (cause instanceof NewerFormat
                ? "Upgrade ignoresync. If there is no newer release, move"
                : "Move")
            + " that object out of the store yourself, then run: git ignoresync push --repair");
  }

  private static boolean continues(Head head, Head seen) {
    return head.lineage().equals(seen.lineage()) && head.regressionFrom(seen).isEmpty();
  }

  /** A key service that is down or denies access says nothing of the head, and stops the repair. */
  private static Optional<Head> ifItOpens(Supplier<Head> open) {
    try {
      return Optional.of(DamagedObject.during(open));
    } catch (DamagedObject | NewerFormat | MissingKey e) {
      return Optional.empty();
    }
  }
}
