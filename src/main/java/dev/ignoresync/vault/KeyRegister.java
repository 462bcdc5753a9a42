package dev.ignoresync.vault;

import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.keys.StoreKey;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the store's {@code environment} object says: the MasterKeys' check values and its own key.
 */
public record KeyRegister(SortedMap<KeyId, Bytes> checkValues, Optional<StoreKey> storeKey) {
  public KeyRegister {
    checkValues = Collections.unmodifiableSortedMap(new TreeMap<>(checkValues));
  }

  public boolean accepts(MasterKey key) {
    return key.checkValue().equals(checkValues.get(key.id()));
  }

  public KeyId newest() {
    return checkValues.lastKey();
  }

  public KeyRegister plus(MasterKey key) {
    SortedMap<KeyId, Bytes> more = new TreeMap<>(checkValues);
    more.put(key.id(), key.checkValue());
    return new KeyRegister(more, storeKey);
  }

  void write(Encoder out) {
    out.list(
        checkValues.entrySet(),
        item -> {
          item.getKey().write(out);
          out.fixed(item.getValue());
        });
    out.flag(storeKey.isPresent());
    storeKey.ifPresent(key -> out.fixed(key.secret().reveal()));
  }

  static KeyRegister read(Decoder in) {
    SortedMap<KeyId, Bytes> checkValues = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      checkValues.put(KeyId.read(in), in.fixed(MasterKey.CHECK_LENGTH));
    }
    in.require(!checkValues.isEmpty(), "it lists no key");
    return new KeyRegister(
        checkValues, in.flag() ? Optional.of(new StoreKey(Secret.read(in))) : Optional.empty());
  }
}
