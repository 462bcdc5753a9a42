package dev.ignoresync.vault;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The result of reading and verifying all of one repository.
 *
 * @param identity the repository's, if its head opens
 * @param unused how many objects the head does not lead to, such as an interrupted push leaves
 */
public record Audit(Optional<Identity> identity, int verified, int unused, List<Failure> damage) {
  public static Audit of(Vault vault) {
    List<String> listed = vault.immutableKeys();
    Snapshot snapshot;
    try {
      snapshot =
          vault.head().fetch(null).orElseThrow(() -> new MissingObject(vault.head().describe()));
    } catch (Failure e) {
      return new Audit(Optional.empty(), 0, listed.size(), List.of(e));
    }
    Inspection found = new Inspection(vault, snapshot.head());
    if (!found.damage().isEmpty()) {
      // What a gc has deleted meanwhile is not damage.
      Optional<Snapshot> now = vault.head().fetch(snapshot);
      if (now.isPresent() && !now.get().version().equals(snapshot.version())) {
        found = new Inspection(vault, now.get().head());
      }
    }
    Set<String> used = found.used();
    return new Audit(
        Optional.of(snapshot.head().identity()),
        1 + used.size() - found.damagedObjects(),
        (int) listed.stream().filter(key -> !used.contains(key)).count(),
        found.damage());
  }
}
