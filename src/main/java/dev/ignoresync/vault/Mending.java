package dev.ignoresync.vault;

import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What a repair of one head comes to. A piece of a damaged pack is taken from a sound one or
 * uploaded again, and each revision that needs it is written anew, with its number and its ID.
 * Nothing stored is replaced or deleted.
 */
public final class Mending {
  private final Vault vault;
  private final Head head;
  private final Inspection found;
  private final Map<Digest, RandomId> homes;
  private final List<PackWriter> uploads;

  /** The revisions that can be improved, and those that stay damaged all the same. */
  private final Set<History.Item> improved = ConcurrentHashMap.newKeySet();

  private final Set<History.Item> broken = ConcurrentHashMap.newKeySet();

  /**
   * Reads all that the head leads to, and writes nothing. {@code local} is asked only on damage.
   */
  public Mending(Vault vault, Head head, Supplier<List<PieceSource>> local) {
    this.vault = vault;
    this.head = head;
    this.found = new Inspection(vault, head);
    this.homes = found.soundPacks();
    Set<Digest> lacking = new HashSet<>(found.stranded());
    lacking.removeAll(homes.keySet());
    List<PieceSource> sources = new ArrayList<>();
    for (PieceSource piece : lacking.isEmpty() ? List.<PieceSource>of() : local.get()) {
      if (lacking.remove(piece.digest())) {
        sources.add(piece);
      }
    }
    this.uploads = PackWriter.plan(sources);
    uploads.forEach(pack -> pack.pieces().forEach(piece -> homes.put(piece.digest(), pack.id())));
    if (!found.damage().isEmpty()) {
      Workers.forEach(head.history().items(), this::assess);
    }
  }

  public List<Failure> damage() {
    return found.damage();
  }

  public boolean changesAnything() {
    return !improved.isEmpty();
  }

  /** The current files that were damaged and are whole afterwards. */
  public List<RepoPath> repaired() {
    List<RepoPath> files = new ArrayList<>(damagedIn(head.newest()));
    files.removeAll(new HashSet<>(lost()));
    return List.copyOf(files);
  }

  /** The current files that stay damaged. */
  public List<RepoPath> lost() {
    return damagedIn(repointed(head.newest()));
  }

  /** The newest revision that stays damaged, or 0. */
  public long lastBroken() {
    return broken.stream().mapToLong(History.Item::number).max().orElse(0);
  }

  /** Stores the packs and revisions, and returns the head that would refer to them. */
  Head upload() {
    Workers.forEach(uploads, pack -> vault.putPack(head, pack));
    Map<History.Item, History.Item> moved = new ConcurrentHashMap<>();
    Workers.forEach(
        improved,
        item -> {
          History.Item anew = item.inNewObject();
          vault.putRevision(
              head, anew.object(), repointed(vault.requireRevision(head, item.number())));
          moved.put(item, anew);
        });
    return head.nextEpoch(
        new History(
            head.history().items().stream().map(item -> moved.getOrDefault(item, item)).toList()),
        repointed(head.newest()));
  }

  /** Returns the head afterwards, or nothing if the stored one is no longer {@code parent}. */
  public Optional<Snapshot> apply(Snapshot parent) {
    vault.requireWritable(head);
    return vault.head().move(upload(), parent.version());
  }

  private void assess(History.Item item) {
    // The head has a copy of the newest revision, and of no other.
    if (found.isDamaged(item) && item.number() != head.newest().number()) {
      broken.add(item);
      return;
    }
    Revision revision = vault.requireRevision(head, item.number());
    Revision better = repointed(revision);
    if (found.isDamaged(item) || !better.equals(revision)) {
      improved.add(item);
    }
    if (!damagedIn(better).isEmpty()) {
      broken.add(item);
    }
  }

  private Revision repointed(Revision revision) {
    Map<Digest, RandomId> packs = new HashMap<>(revision.manifest().packs());
    packs.replaceAll(
        (piece, pack) -> found.isDamaged(pack) ? homes.getOrDefault(piece, pack) : pack);
    return new Revision(
        revision.number(), revision.patterns(), new Manifest(revision.manifest().entries(), packs));
  }

  private List<RepoPath> damagedIn(Revision revision) {
    Manifest manifest = revision.manifest();
    return manifest.files().entrySet().stream()
        .filter(file -> !isWhole(file.getValue().version().content(), manifest))
        .map(Map.Entry::getKey)
        .toList();
  }

  private boolean isWhole(Content content, Manifest manifest) {
    return IntStream.range(0, content.pieces().size())
        .allMatch(
            index ->
                !found.isDamaged(manifest.packOf(content.pieces().get(index)))
                    && found.fits(content.pieces().get(index), content.pieceSize(index)));
  }
}
