package dev.ignoresync.admin;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.store.Version;
import java.nio.ByteBuffer;

/** Tries a store's operations on one throwaway object. Call the steps in the order given here. */
final class StoreProbe {
  private final ObjectStore store;
  private final String key = "probe-" + RandomId.next();
  private final ByteBuffer data = random();

  StoreProbe(ObjectStore store) {
    this.store = store;
  }

  void put() {
    store.create(key, data);
  }

  Version get() {
    if (store.get(key, null, 1024) instanceof Fetched.Found found && found.data().equals(data)) {
      return found.version();
    }
    throw unfit("does not give back what was just written");
  }

  void writeConditionally() {
    Version first = get();
    if (store.create(key, random()).isPresent()) {
      throw unfit(
          "ignores conditional writes (If-None-Match), so two pushes at once could lose one");
    }
    // An empty answer may also be that of a retried write, so the object itself has the last word.
    ByteBuffer second = random();
    store.replace(key, second, first);
    if (!(store.get(key, null, 1024) instanceof Fetched.Found found
        && found.data().equals(second))) {
      throw unfit("refuses conditional writes (If-Match) that it should accept");
    } else if (store.replace(key, random(), first).isPresent()) {
      throw unfit("ignores conditional writes (If-Match), so two pushes at once could lose one");
    }
  }

  void delete() {
    store.delete(key);
    if (!(store.get(key, null, 1024) instanceof Fetched.Absent)) {
      throw unfit("keeps an object that was deleted");
    }
  }

  private Failure unfit(String fault) {
    return Failure.usage(
        "the store at " + store.describe("") + " " + fault,
        "Use a store that honours conditional writes, or a folder.");
  }

  private static ByteBuffer random() {
    return ByteBuffer.wrap(Bytes.random(32).toArray());
  }
}
