package dev.ignoresync.folder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.store.ObjectStoreConformance;
import dev.ignoresync.store.Version;
import dev.ignoresync.testing.Io;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderStoreTest extends ObjectStoreConformance {
  @TempDir Path folder;
  @TempDir Path mountPoint;

  @BeforeEach
  void mark() {
    store().create("environment", text("marker"));
  }

  @Override
  protected ObjectStore store() {
    return new FolderStore(folder);
  }

  @Override
  protected ObjectStore vanishedStore() {
    return new FolderStore(mountPoint);
  }

  @Test
  void keepsThePreviousHead() {
    store().replace("r/head", text("new"), store().create("r/head", text("old")).orElseThrow());
    assertThat(folder.resolve("r/head.previous")).hasContent("old");
  }

  @Test
  void noticesDamageDeepInAKnownObject() {
    Version version =
        store().create("r/head", ByteBuffer.wrap(Io.random(100_000, 1))).orElseThrow();
    Io.flipByte(folder.resolve("r/head"), 90_000);
    assertThat(store().get("r/head", version, 100_000)).isInstanceOf(Fetched.Found.class);
  }
}
