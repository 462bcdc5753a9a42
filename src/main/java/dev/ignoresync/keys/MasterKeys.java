package dev.ignoresync.keys;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys that a machine has for one Environment, oldest first. The newest is the active one. */
public record MasterKeys(SecretId secretId, List<MasterKey> all) {
  public MasterKeys {
    all = all.stream().distinct().sorted(Comparator.comparing(MasterKey::id)).toList();
    if (all.isEmpty()) {
      throw new IllegalArgumentException("an Environment has at least one key");
    }
  }

  public MasterKey active() {
    return all.get(all.size() - 1);
  }

  public Optional<MasterKey> find(KeyId id) {
    return all.stream().filter(key -> key.id().equals(id)).findFirst();
  }

  public MasterKeys plus(MasterKey key) {
    return new MasterKeys(secretId, Stream.concat(all.stream(), Stream.of(key)).toList());
  }

  public MasterKeys minus(MasterKey key) {
    return new MasterKeys(secretId, all.stream().filter(other -> !other.equals(key)).toList());
  }
}
