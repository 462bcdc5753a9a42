package dev.ignoresync.vault;

import dev.ignoresync.model.Author;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Transfer;
import dev.ignoresync.model.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds revisions: packs and the revision first, then the head, by a conditional write. Stopping
 * anywhere leaves the old or the new revision. After a lost race it reuses what it has uploaded.
 */
public final class Publisher {
  /** How an attempt ended, and the head that the store had afterwards. */
  public record Outcome(boolean landed, Optional<Snapshot> current) {}

  private final Vault vault;
  private final Identity identity;
  private final Author author;
  private final Observer observer;

  /**
   * By lineage and epoch, since packs may be referred to only in those in which they were uploaded.
   */
  private final Map<String, Map<Digest, RandomId>> uploaded = new HashMap<>();

  public Publisher(Vault vault, Identity identity, Author author, Observer observer) {
    this.vault = vault;
    this.identity = identity;
    this.author = author;
    this.observer = observer;
  }

  /** Makes the repository, with these patterns as revision 1. */
  public Outcome create(Patterns patterns) {
    Head head = Head.first(vault.keys().generateFirst(), identity, patterns, author);
    vault.putRevision(head);
    return moveHead(head, null);
  }

  /** Adds the revision after {@code parent}. {@code sources} has every piece that it may lack. */
  public Outcome append(
      Snapshot parent,
      Patterns patterns,
      SortedMap<RepoPath, Entry> entries,
      List<PieceSource> sources) {
    Head before = parent.head();
    vault.requireWritable(before);
    Map<Digest, RandomId> ours =
        uploaded.computeIfAbsent(
            before.lineage() + "/" + before.epoch(), era -> new ConcurrentHashMap<>());
    Map<Digest, RandomId> packOf = new HashMap<>(ours);
    packOf.putAll(before.newest().manifest().packs());

    Map<Digest, PieceSource> lacking = new LinkedHashMap<>();
    sources.stream()
        .filter(piece -> !packOf.containsKey(piece.digest()))
        .forEach(piece -> lacking.putIfAbsent(piece.digest(), piece));
    List<PackWriter> packs = PackWriter.plan(lacking.values());
    packs.forEach(pack -> pack.pieces().forEach(piece -> packOf.put(piece.digest(), pack.id())));

    long number = before.newest().number() + 1;
    Head head =
        before.plus(
            History.Item.now(number, author),
            new Revision(number, patterns, new Manifest(entries, packOf)));
    upload(head, packs, ours);
    Outcome outcome = moveHead(head, parent);
    if (outcome.current().filter(found -> found.head().lineage().equals(before.lineage())).isEmpty()
        && vault.store().list(vault.revisionKey(before.history().newest().object())).isEmpty()) {
      // The repository was deleted meanwhile, and nothing would ever free what came after that.
      packs.forEach(pack -> vault.store().delete(vault.packKey(pack.id())));
      vault.store().delete(vault.revisionKey(head.history().newest().object()));
      ours.clear();
    }
    return outcome;
  }

  /** Stores the packs and the revision, and notes in {@code stored} each piece that has arrived. */
  private void upload(Head head, List<PackWriter> packs, Map<Digest, RandomId> stored) {
    long bytes = packs.stream().mapToLong(PackWriter::contentSize).sum();
    try (Transfer transfer = observer.transfer(Transfer.Direction.UP, bytes)) {
      List<Runnable> uploads = new ArrayList<>();
      for (PackWriter pack : packs) {
        uploads.add(
            () -> {
              vault.putPack(head, pack);
              pack.pieces().forEach(piece -> stored.put(piece.digest(), pack.id()));
              transfer.advance(pack.contentSize());
            });
      }
      uploads.add(() -> vault.putRevision(head));
      Workers.run(uploads);
    }
  }

  private Outcome moveHead(Head head, @Nullable Snapshot parent) {
    Failure lostAnswer = null;
    try {
      Optional<Snapshot> written = vault.head().put(head, parent == null ? null : parent.version());
      if (written.isPresent()) {
        return new Outcome(true, written);
      }
    } catch (Failure e) {
      if (e.kind() != Failure.Kind.UNREACHABLE) {
        throw e;
      }
      lostAnswer = e;
    }
    // The write may have landed although its answer did not come back.
    Optional<Snapshot> current = vault.head().fetch(parent);
    boolean landed =
        current
            .filter(found -> found.head().history().contains(head.history().newest()))
            .isPresent();
    if (!landed && lostAnswer != null) {
      throw lostAnswer;
    }
    return new Outcome(landed, current);
  }
}
