package dev.ignoresync.vault;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * One try at a garbage collection. It lists its candidates first, then moves the head to a new
 * epoch, and only then deletes the candidates that this head does not reach. A push in flight loses
 * its race to that head, and uploads its packs afresh.
 */
public final class Collector {
  /** The revisions that are left, and what was done. */
  public record Result(
      long oldest, long newest, int revisionsDropped, int packsRewritten, int objectsDeleted) {}

  /** Packs, revisions and what an interrupted write left. Anything else is somebody's own. */
  private static final Pattern OURS = Pattern.compile("[^/]+/((packs|revisions)/|\\.tmp-)[^/]+");

  private final Vault vault;
  private final Observer observer;
  private final List<String> candidates;

  /** For each pack that a kept revision refers to, the pieces that must stay. */
  private final Map<RandomId, Set<Digest>> live = new ConcurrentHashMap<>();

  /** Packs that are known to have no room for anything else. */
  private final Set<RandomId> full = ConcurrentHashMap.newKeySet();

  private final Map<RandomId, RandomId> rewritten = new ConcurrentHashMap<>();

  /** Lists the candidates. The head must be read after this. */
  public Collector(Vault vault, Observer observer) {
    this.vault = vault;
    this.observer = observer;
    this.candidates = vault.immutableKeys();
  }

  /** Returns nothing, having deleted nothing, if the head is no longer {@code parent}. */
  public Optional<Result> collect(Snapshot parent, long keep) {
    Head head = parent.head();
    vault.requireWritable(head);
    List<History.Item> items = head.history().items();
    List<History.Item> dropped = items.subList(0, (int) Math.max(0, items.size() - keep));
    List<History.Item> kept = items.subList(dropped.size(), items.size());
    Workers.forEach(kept, item -> mark(vault.requireRevision(head, item.number()).manifest()));
    Workers.forEach(
        live.keySet().stream().filter(pack -> !full.contains(pack)).toList(),
        pack -> rewriteIfMixed(head, pack));
    History history = new History(rewritten.isEmpty() ? kept : repointed(head, kept));
    List<String> garbage = garbage(head, history);
    Result result =
        new Result(
            kept.get(0).number(),
            head.newest().number(),
            dropped.size(),
            rewritten.size(),
            garbage.size());
    if (garbage.isEmpty() && history.equals(head.history())) {
      return Optional.of(result);
    }
    if (vault
        .head()
        .move(head.nextEpoch(history, repointed(head.newest())), parent.version())
        .isEmpty()) {
      return Optional.empty();
    }
    Workers.forEach(garbage, vault.store()::delete);
    return Optional.of(result);
  }

  private void mark(Manifest manifest) {
    manifest
        .packs()
        .forEach(
            (piece, pack) ->
                live.computeIfAbsent(pack, id -> ConcurrentHashMap.newKeySet()).add(piece));
    for (Entry.Stored file : manifest.files().values()) {
      Content content = file.version().content();
      content.pieces().stream()
          .limit(content.size() / Piece.MAX_SIZE)
          .forEach(piece -> full.add(manifest.packOf(piece)));
    }
  }

  /** The pack itself is asked, since it may hold a piece that no revision ever referred to. */
  private void rewriteIfMixed(Head head, RandomId pack) {
    List<PieceSource> pieces = new ArrayList<>();
    int held =
        vault.readPack(
            head,
            pack,
            requireNonNull(live.get(pack)),
            piece -> pieces.add(new PieceSource(piece.digest(), piece.size(), piece::writeTo)));
    if (held > pieces.size()) {
      PackWriter smaller = PackWriter.plan(pieces).get(0);
      vault.putPack(head, smaller);
      rewritten.put(pack, smaller.id());
    }
  }

  /** Writes again each revision that refers to a rewritten pack. It keeps its number and its ID. */
  private List<History.Item> repointed(Head head, List<History.Item> kept) {
    Map<History.Item, History.Item> moved = new ConcurrentHashMap<>();
    Workers.forEach(
        kept,
        item -> {
          Revision revision = vault.requireRevision(head, item.number());
          if (revision.manifest().packs().values().stream().anyMatch(rewritten::containsKey)) {
            History.Item anew = item.inNewObject();
            vault.putRevision(head, anew.object(), repointed(revision));
            moved.put(item, anew);
          }
        });
    return kept.stream().map(item -> moved.getOrDefault(item, item)).toList();
  }

  private Revision repointed(Revision revision) {
    Map<Digest, RandomId> packs = new HashMap<>(revision.manifest().packs());
    packs.replaceAll((piece, pack) -> rewritten.getOrDefault(pack, pack));
    return new Revision(
        revision.number(), revision.patterns(), new Manifest(revision.manifest().entries(), packs));
  }

  private List<String> garbage(Head head, History kept) {
    Set<String> garbage = new TreeSet<>(candidates);
    garbage.removeIf(key -> !OURS.matcher(key).matches());
    // Also a copy that a person made, or that a file-sharing program left after a conflict.
    Optional<String> otherHead =
        candidates.stream().filter(key -> key.startsWith(vault.head().key())).findFirst();
    if (otherHead.isPresent()) {
      observer.warning(
          vault.store().describe(otherHead.get())
              + " was set aside, so objects that only it may need are kept; delete it to let them"
              + " go");
      garbage.retainAll(reachedBy(head));
    }
    kept.items().forEach(item -> garbage.remove(vault.revisionKey(item.object())));
    live.keySet().stream()
        .filter(pack -> !rewritten.containsKey(pack))
        .forEach(pack -> garbage.remove(vault.packKey(pack)));
    return List.copyOf(garbage);
  }

  private Set<String> reachedBy(Head head) {
    Set<String> keys = ConcurrentHashMap.newKeySet();
    Workers.forEach(
        head.history().items(),
        item -> {
          keys.add(vault.revisionKey(item.object()));
          try {
            vault
                .requireRevision(head, item.number())
                .manifest()
                .packs()
                .values()
                .forEach(pack -> keys.add(vault.packKey(pack)));
          } catch (DamagedObject e) {
            observer.detail(e.getMessage() + ", so its packs are kept");
          }
        });
    return keys;
  }
}
