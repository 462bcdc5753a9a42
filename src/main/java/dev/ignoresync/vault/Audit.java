package dev.ignoresync.vault;

import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Workers;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The result of reading and verifying all of one repository.
 *
 * @param identity the repository's, if its head opens
 * @param unused how many objects the head does not lead to, such as an interrupted push leaves
 */
public record Audit(Optional<Identity> identity, int verified, int unused, List<Failure> damage) {
  public static Audit of(Vault vault) {
    List<String> listed = vault.immutableKeys();
    List<Failure> damage = new CopyOnWriteArrayList<>();
    Head head;
    try {
      head = vault.fetch(null).orElseThrow(() -> new MissingObject(vault.describeHead())).head();
    } catch (Failure e) {
      return new Audit(Optional.empty(), 0, listed.size(), List.of(e));
    }
    Map<RandomId, Set<Digest>> packs = new ConcurrentHashMap<>();
    Consumer<Revision> collect =
        revision ->
            revision
                .manifest()
                .packs()
                .forEach(
                    (piece, pack) ->
                        packs
                            .computeIfAbsent(pack, id -> ConcurrentHashMap.newKeySet())
                            .add(piece));
    collect.accept(head.newest());
    verifyEach(head.history().items(), damage, item -> collect.accept(vault.revision(head, item)));
    verifyEach(
        packs.entrySet(),
        damage,
        pack -> vault.readPack(head, pack.getKey(), pack.getValue(), piece -> {}));

    Set<String> used =
        Stream.concat(
                head.history().items().stream().map(item -> vault.revisionKey(item.object())),
                packs.keySet().stream().map(vault::packKey))
            .collect(Collectors.toSet());
    int unused = (int) listed.stream().filter(key -> !used.contains(key)).count();
    return new Audit(
        Optional.of(head.identity()), 1 + used.size() - damage.size(), unused, List.copyOf(damage));
  }

  /** Goes on past damage, so that all of it is named. */
  private static <T> void verifyEach(
      Collection<T> objects, List<Failure> damage, Consumer<T> verify) {
    Workers.forEach(
        objects,
        object -> {
          try {
            verify.accept(object);
          } catch (Failure e) {
            if (e.kind() != Failure.Kind.INTEGRITY) {
              throw e;
            }
            damage.add(e);
          }
        });
  }
}
