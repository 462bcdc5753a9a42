package dev.ignoresync.store;

import static dev.ignoresync.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Failure;
import dev.ignoresync.testing.Io;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every store must do. Each implementation has a subclass. */
public abstract class ObjectStoreConformance {
  private static final int MAX = 9 << 20;

  /** A store that holds nothing but {@code environment}. */
  protected abstract ObjectStore store();

  /** A store whose folder or bucket does not exist. */
  protected abstract ObjectStore vanishedStore();

  @Test
  void returnsWhatWasCreated() {
    byte[] data = Io.random(8 << 20, 1);
    Version version =
        store().create("r/packs/1", ByteBuffer.wrap(data, 5, data.length - 9)).orElseThrow();
    Fetched.Found found = (Fetched.Found) store().get("r/packs/1", null, MAX);
    assertThat(found.data()).isEqualTo(ByteBuffer.wrap(data, 5, data.length - 9));
    assertThat(found.version()).isEqualTo(version);
  }

  @Test
  void createsOnlyOnce() {
    assertThat(store().create("r/head", text("first"))).isPresent();
    assertThat(store().create("r/head", text("second"))).isEmpty();
    assertThat(read("r/head")).isEqualTo("first");
  }

  @Test
  void replacesOnlyTheExpectedVersion() {
    Version first = store().create("r/head", text("first")).orElseThrow();
    assertThat(store().replace("r/head", text("second"), first))
        .isPresent()
        .get()
        .isNotEqualTo(first);
    assertThat(store().replace("r/head", text("third"), first)).isEmpty();
    assertThat(read("r/head")).isEqualTo("second");
  }

  @Test
  void doesNotReplaceWhatIsGone() {
    Version version = store().create("r/head", text("first")).orElseThrow();
    store().delete("r/head");
    store().delete("r/head");
    assertThat(store().replace("r/head", text("second"), version)).isEmpty();
    assertThat(store().get("r/head", version, MAX)).isEqualTo(new Fetched.Absent());
  }

  @Test
  void sendsAnObjectOnlyIfItHasChanged() {
    Version first = store().create("r/head", text("first")).orElseThrow();
    assertThat(store().get("r/head", first, MAX)).isEqualTo(new Fetched.Unchanged());
    store().replace("r/head", text("second"), first);
    assertThat(store().get("r/head", first, MAX)).isInstanceOf(Fetched.Found.class);
  }

  @Test
  void refusesAnObjectLargerThanAskedFor() {
    store().create("r/head", text("12345"));
    assertThat(store().get("r/head", null, 5)).isInstanceOf(Fetched.Found.class);
    assertFails(Failure.Kind.INTEGRITY, "larger", () -> store().get("r/head", null, 4));
  }

  @Test
  void listsByPrefixAndShowsNothingOfItsOwn() {
    store().replace("r/head", text("new"), store().create("r/head", text("old")).orElseThrow());
    Stream.of("r/packs/2", "r/packs/1", "rr/head").forEach(key -> store().create(key, text(key)));
    assertThat(store().list("r/")).containsExactly("r/head", "r/packs/1", "r/packs/2");
    assertThat(store().list("r/packs/1")).containsExactly("r/packs/1");
    assertThat(store().list(""))
        .containsExactly("environment", "r/head", "r/packs/1", "r/packs/2", "rr/head");
    assertThat(store().list("none/")).isEmpty();
  }

  @Test
  void letsExactlyOneOfManyRacingWritersWin() {
    Version first = store().create("r/head", text("first")).orElseThrow();
    List<Boolean> won =
        Io.atOnce(12, i -> store().replace("r/head", text("writer " + i), first).isPresent());
    assertThat(won).containsOnlyOnce(true);
    assertThat(read("r/head")).isEqualTo("writer " + won.indexOf(true));
    assertThat(Io.atOnce(12, i -> store().create("s/head", text("writer " + i)).isPresent()))
        .containsOnlyOnce(true);
  }

  @Test
  void aStoreThatIsNotThereIsUnreachableAndNotEmpty() {
    store().reach();
    ObjectStore gone = vanishedStore();
    assertFails(Failure.Kind.UNREACHABLE, "unreachable", gone::reach);
    assertFails(Failure.Kind.UNREACHABLE, "unreachable", () -> gone.get("r/head", null, MAX));
    assertFails(Failure.Kind.UNREACHABLE, "unreachable", () -> gone.list(""));
    assertFails(Failure.Kind.UNREACHABLE, "unreachable", () -> gone.create("r/head", text("x")));
    assertFails(
        Failure.Kind.UNREACHABLE,
        "unreachable",
        () -> gone.replace("r/head", text("x"), new Version("\"0\"")));
    assertFails(Failure.Kind.UNREACHABLE, "unreachable", () -> gone.delete("r/head"));
  }

  protected static ByteBuffer text(String text) {
    return ByteBuffer.wrap(text.getBytes(UTF_8));
  }

  private String read(String key) {
    return UTF_8.decode(((Fetched.Found) store().get(key, null, MAX)).data()).toString();
  }
}
