package dev.ignoresync.device;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.MasterKeys;
import dev.ignoresync.keys.SealingKey;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.keys.SecretId;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import java.util.List;
import java.util.Optional;

/**
 * An Environment as this machine knows it.
 *
 * @param name its name on this machine only
 * @param profile the AWS profile that was given when this machine joined
 * @param backupKeys seal this machine's backups; a State has one, which is random, so that it
 *     outlives every rotation. In CI mode there is one for each MasterKey instead
 */
public record Environment(
    String name,
    Location location,
    MasterKeys keys,
    Optional<String> profile,
    List<SealingKey.Plain> backupKeys) {
  public static final String DEFAULT_NAME = "default";

  /** A new Environment with its first MasterKey. */
  public static Environment generate(String name, Location location, Optional<String> profile) {
    return joining(
        name, new Credential(location, SecretId.generate(), MasterKey.generate(1)), profile);
  }

  public static Environment joining(String name, Credential credential, Optional<String> profile) {
    MasterKeys keys = new MasterKeys(credential.secretId(), List.of(credential.key()));
    return new Environment(
        name, credential.location(), keys, profile, List.of(SealingKey.Plain.generate()));
  }

  public static String checkName(String name) {
    if (!name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,63}")
        || !Credential.redact(name).equals(name)) {
      throw Failure.usage(
          "'" + name + "' cannot be an Environment's name",
          "Use up to 64 letters, digits, dots, dashes and underscores.");
    }
    return name;
  }

  public SecretId secretId() {
    return keys.secretId();
  }

  /** The Credential of the active key. */
  public Credential credential() {
    return new Credential(location, secretId(), keys.active());
  }

  public Environment withKeys(MasterKeys other) {
    return new Environment(name, location, other, profile, backupKeys);
  }

  public Environment withLocation(Location other) {
    return new Environment(name, other, keys, profile, backupKeys);
  }

  /** Remembers {@code given}, if there is one. */
  public Environment withProfile(Optional<String> given) {
    return new Environment(name, location, keys, given.or(() -> profile), backupKeys);
  }

  void write(Encoder out) {
    location.write(out.text(name));
    out.fixed(secretId().secret().reveal()).list(keys.all(), key -> key.write(out));
    out.text(profile.orElse("")).fixed(backupKeys.get(0).secret().reveal());
  }

  static Environment read(Decoder in) {
    String name = in.text(256);
    Location location = Location.read(in);
    SecretId secretId = new SecretId(Secret.read(in));
    List<MasterKey> keys = in.list(() -> MasterKey.read(in));
    in.require(!keys.isEmpty(), "an Environment has no key");
    Optional<String> profile =
        Optional.of(in.text(Integer.MAX_VALUE)).filter(text -> !text.isEmpty());
    return new Environment(
        name,
        location,
        new MasterKeys(secretId, keys),
        profile,
        List.of(new SealingKey.Plain(Secret.read(in))));
  }
}
