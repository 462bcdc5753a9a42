package dev.ignoresync.keys;

import static dev.ignoresync.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Failure;
import dev.ignoresync.testing.Io;
import java.nio.ByteBuffer;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
  private static final SealingKey KEY = RepoKey.generate();

  @Property(tries = 200, seed = "1")
  void opensToWhatWasSealed(@ForAll @IntRange(max = 20_000) int size) {
    byte[] payload = Io.random(size, size);
    assertThat(open(seal(payload))).isEqualTo(payload);
  }

  @Test
  void noticesAChangeToAnyByteAndAnyOtherLength() {
    byte[] sealed = seal(Io.random(5000, 1));
    for (int at = 0; at < sealed.length; at++) {
      byte[] flipped = sealed.clone();
      flipped[at] ^= 1;
      assertRefused(flipped);
      assertRefused(Arrays.copyOf(sealed, at));
    }
    assertRefused(Arrays.copyOf(sealed, sealed.length + 1));
    assertRefused(Arrays.copyOf(sealed, sealed.length + 4096));
  }

  @Test
  void opensOnlyInItsOwnPlaceAndWithItsOwnKey() {
    ByteBuffer sealed = ByteBuffer.wrap(seal(new byte[1]));
    assertFails(
        Failure.Kind.INTEGRITY,
        "somewhere else",
        () -> Envelope.parse(sealed, Role.PACK, "it").open("other/packs/1", KEY));
    assertFails(
        Failure.Kind.INTEGRITY,
        "somewhere else",
        () -> Envelope.parse(sealed, Role.PACK, "it").open("repo/packs/1", RepoKey.generate()));
    assertFails(
        Failure.Kind.INTEGRITY, "another kind", () -> Envelope.parse(sealed, Role.HEAD, "it"));
  }

  @Test
  void namesANewerVersion() {
    byte[] sealed = seal(new byte[1]);
    sealed[4] = 2;
    assertFails(Failure.Kind.INTEGRITY, "format version 2", () -> open(sealed));
  }

  @Test
  void hidesExactSizes() {
    assertThat(seal(new byte[0])).hasSameSizeAs(seal(new byte[4000]));
    assertThat(seal(new byte[1_000_000])).hasSameSizeAs(seal(new byte[1_010_000]));
    assertThat(Padding.paddedSize(1_000_000)).isEqualTo(1_015_808);
  }

  @Test
  void neverWritesWhatNoReaderWouldAccept() {
    assertFails(Failure.Kind.USAGE, "limit", () -> seal(new byte[Role.PACK.maxBytes() - 10]));
  }

  private static byte[] seal(byte[] payload) {
    return Io.bytes(Envelope.seal(Role.PACK, "repo/packs/1", Bytes.utf8("header"), KEY, payload));
  }

  private static byte[] open(byte[] sealed) {
    return Io.bytes(
        Envelope.parse(ByteBuffer.wrap(sealed), Role.PACK, "it").open("repo/packs/1", KEY));
  }

  private static void assertRefused(byte[] sealed) {
    assertFails(Failure.Kind.INTEGRITY, "it ", () -> open(sealed));
  }
}
