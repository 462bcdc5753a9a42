package dev.ignoresync.ui;

import dev.ignoresync.admin.Finding;
import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.model.Failure;
import dev.ignoresync.sync.RepositoryKey;
import java.util.List;
import java.util.Optional;

/** The Health view: {@code check} and {@code list}. */
final class HealthApi {
  record Key(String id, long generation, boolean active) {}

  /** {@code used} is the ID of the key that this repository is under, if that can be read. */
  record Keys(String environment, String location, List<Key> keys, Optional<String> used) {}

  private HealthApi() {}

  static List<Finding> checks(Call call) {
    return call.workplace().check(call.arguments().flag("deep"));
  }

  static Keys keys(Call call) {
    Environment environment = call.workplace().environment();
    KeyId active = environment.keys().active().id();
    return new Keys(
        environment.name(),
        environment.location().toString(),
        environment.keys().all().stream()
            .map(MasterKey::id)
            .map(id -> new Key(id.toString(), id.generation(), id.equals(active)))
            .toList(),
        used(call));
  }

  private static Optional<String> used(Call call) {
    try {
      return RepositoryKey.of(call.replica()).map(KeyId::toString);
    } catch (Failure reportedByCheck) {
      return Optional.empty();
    }
  }
}
