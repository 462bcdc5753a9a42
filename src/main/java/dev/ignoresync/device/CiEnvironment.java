package dev.ignoresync.device;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.MasterKeys;
import dev.ignoresync.model.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** CI mode: the Environment comes from a variable, and no keystore or State is touched. */
public final class CiEnvironment {
  public static final String VARIABLE = "IGNORESYNC_CREDENTIAL";

  private CiEnvironment() {}

  /** Reads one Credential, or several of one Environment. Errors never echo the value. */
  public static Environment parse(String value) {
    List<String> parts =
        Arrays.stream(value.split(",|(?=ignoresync_\\d+_)", -1))
            .filter(part -> part.chars().anyMatch(Character::isLetterOrDigit))
            .toList();
    List<Credential> credentials = new ArrayList<>();
    for (String part : parts.isEmpty() ? List.of(value) : parts) {
      try {
        credentials.add(Credential.parse(part));
      } catch (Failure e) {
        String which =
            parts.size() > 1
                ? ", in value " + (credentials.size() + 1) + " of " + parts.size()
                : "";
        throw Failure.usage(
            VARIABLE + " is malformed" + which + ": " + e.getMessage(),
            "Set it to a whole Credential, or to several with commas between them.");
      }
    }
    if (credentials.stream().map(Credential::secretId).distinct().count() > 1) {
      throw Failure.usage(
          VARIABLE + " holds Credentials of different Environments",
          "Give only those of the Environment that this job uses.");
    }
    MasterKeys keys =
        new MasterKeys(
            credentials.get(0).secretId(), credentials.stream().map(Credential::key).toList());
    return new Environment(
        Environment.DEFAULT_NAME,
        credentials.get(0).location(),
        keys,
        Optional.empty(),
        keys.all().stream().map(MasterKey::backupKey).toList());
  }
}
