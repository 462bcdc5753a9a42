package dev.ignoresync.device;

import dev.ignoresync.keys.SealingKey;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.Typed;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Decides where the key that seals the State is kept, and fetches it from there. */
final class StateKeys {
  private static final String VARIABLE = "IGNORESYNC_KEYSTORE";
  private static final int IN_FILE = 0;
  private static final int IN_KEYSTORE = 1;

  /** A key, and the keystore's item for it. With no item, the key is in the State's own header. */
  record Kept(SealingKey.Plain key, Optional<RandomId> item) {
    Bytes header() {
      return item.map(id -> new Encoder().number(IN_KEYSTORE).fixed(id.bytes()))
          .orElseGet(() -> new Encoder().number(IN_FILE).fixed(key.secret().reveal()))
          .toBytes();
    }
  }

  private final Map<String, String> variables;
  private final Observer observer;
  private final String choice;
  private final Map<RandomId, Kept> fetched = new ConcurrentHashMap<>();

  StateKeys(Map<String, String> variables, Observer observer) {
    this.variables = variables;
    this.observer = observer;
    this.choice = Typed.trim(variables.getOrDefault(VARIABLE, "")).toLowerCase(Locale.ROOT);
    if (!List.of("", "os", "file").contains(choice)) {
      throw Failure.usage(VARIABLE + " is '" + choice + "'", "Set it to os or file, or unset it.");
    }
  }

  /** The key that an existing State's header names. */
  Kept fetch(Decoder header) {
    if (header.number(IN_KEYSTORE) == IN_FILE) {
      return new Kept(new SealingKey.Plain(Secret.read(header)), Optional.empty());
    }
    return fetched.computeIfAbsent(
        RandomId.read(header),
        item ->
            new Kept(
                new SealingKey.Plain(new OsKeystore(variables).read(item)), Optional.of(item)));
  }

  /** The key for the next write. A State stays where it is unless the variable says otherwise. */
  Kept choose(Optional<Kept> current, Path file) {
    if (current.isPresent()
        && (choice.isEmpty() || choice.equals("os") == current.get().item().isPresent())) {
      return current.get();
    }
    SealingKey.Plain key = SealingKey.Plain.generate();
    if (choice.equals("file")) {
      current.ifPresent(
          before ->
              observer.warning(
                  "as "
                      + VARIABLE
                      + " says, this machine's keys move out of the keystore, into the owner-only"
                      + " file "
                      + file));
      return new Kept(key, Optional.empty());
    }
    OsKeystore keystore = new OsKeystore(variables);
    if (keystore.exists()) {
      Kept kept = new Kept(key, Optional.of(RandomId.next()));
      keystore.write(kept.item().get(), key.secret());
      fetched.put(kept.item().get(), kept);
      return kept;
    } else if (choice.equals("os")) {
      throw Failure.access(
          VARIABLE + " is os, but this machine has no keystore",
          "Start one, such as gnome-keyring, or unset the variable to use an owner-only file.");
    }
    observer.warning(
        "this machine has no keystore, so its keys are kept in the owner-only file " + file);
    return new Kept(key, Optional.empty());
  }

  /** Removes a key that no longer seals anything. */
  void discard(Kept kept) {
    try {
      kept.item().ifPresent(new OsKeystore(variables)::delete);
    } catch (Failure e) {
      observer.warning(e.getMessage());
    }
  }
}
