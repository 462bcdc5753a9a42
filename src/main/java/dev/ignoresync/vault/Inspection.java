package dev.ignoresync.vault;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Workers;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads every revision and pack that a head leads to, and goes on past damage. */
final class Inspection {
  /** A manifest's word on how large a piece is. */
  private record Claim(Digest piece, int size) {}

  private final Vault vault;
  private final Head head;
  private final Map<RandomId, Set<Digest>> packs = new ConcurrentHashMap<>();
  private final Map<Claim, RepoPath> claims = new ConcurrentHashMap<>();
  private final Map<Digest, Integer> sizes = new ConcurrentHashMap<>();
  private final Set<History.Item> badRevisions = ConcurrentHashMap.newKeySet();
  private final Set<RandomId> badPacks = ConcurrentHashMap.newKeySet();
  private final List<Failure> damage = new CopyOnWriteArrayList<>();

  Inspection(Vault vault, Head head) {
    this.vault = vault;
    this.head = head;
    // Whatever is wrong with the keys is no fault of the objects.
    vault.keys().current(head.keys());
    note(head.newest().manifest());
    verifyEach(
        head.history().items(), badRevisions, item -> note(vault.revision(head, item).manifest()));
    verifyEach(
        packs.keySet(),
        badPacks,
        pack ->
            vault.readPack(
                head,
                pack,
                requireNonNull(packs.get(pack)),
                piece -> sizes.put(piece.digest(), piece.size())));
    claims.forEach(
        (claim, path) -> {
          if (!fits(claim.piece(), claim.size())) {
            damage.add(SizeCheck.failure(path));
          }
        });
  }

  List<Failure> damage() {
    return damage.stream().sorted(Comparator.comparing(Failure::getMessage)).toList();
  }

  /** The keys of the objects that the head leads to, sound or not. */
  Set<String> used() {
    return Stream.concat(
            head.history().items().stream().map(item -> vault.revisionKey(item.object())),
            packs.keySet().stream().map(vault::packKey))
        .collect(Collectors.toSet());
  }

  int damagedObjects() {
    return badRevisions.size() + badPacks.size();
  }

  boolean isDamaged(History.Item revision) {
    return badRevisions.contains(revision);
  }

  boolean isDamaged(RandomId pack) {
    return badPacks.contains(pack);
  }

  /** False if a piece that was read has another size. */
  boolean fits(Digest piece, int size) {
    return sizes.getOrDefault(piece, size) == size;
  }

  /** The pieces that some revision looks for in a damaged pack. */
  Set<Digest> stranded() {
    return badPacks.stream()
        .flatMap(pack -> requireNonNull(packs.get(pack)).stream())
        .collect(Collectors.toSet());
  }

  /** A sound pack for each piece that has one. */
  Map<Digest, RandomId> soundPacks() {
    Map<Digest, RandomId> sound = new HashMap<>();
    packs.forEach(
        (pack, pieces) -> {
          if (!isDamaged(pack)) {
            pieces.forEach(piece -> sound.put(piece, pack));
          }
        });
    return sound;
  }

  private void note(Manifest manifest) {
    manifest
        .files()
        .forEach(
            (path, file) -> {
              Content content = file.version().content();
              for (int index = 0; index < content.pieces().size(); index++) {
                Digest piece = content.pieces().get(index);
                claims.putIfAbsent(new Claim(piece, content.pieceSize(index)), path);
                packs
                    .computeIfAbsent(manifest.packOf(piece), id -> ConcurrentHashMap.newKeySet())
                    .add(piece);
              }
            });
  }

  private <T> void verifyEach(Collection<T> objects, Set<T> bad, Consumer<T> verify) {
    Workers.forEach(
        objects,
        object -> {
          try {
            verify.accept(object);
          } catch (DamagedObject | NewerFormat e) {
            bad.add(object);
            damage.add(e);
          }
        });
  }
}
