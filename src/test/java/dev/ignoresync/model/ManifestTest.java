package dev.ignoresync.model;

import static dev.ignoresync.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ManifestTest {
  @Test
  void readsBackWhatItWrote() {
    Digest first = Digest.of(new byte[] {1});
    Digest second = Digest.of(new byte[] {2});
    Manifest manifest =
        new Manifest(
            new TreeMap<>(
                Map.of(
                    new RepoPath("big"),
                        new Entry.Stored(
                            new FileVersion(
                                0755, new Content(Piece.MAX_SIZE + 1L, List.of(first, second))),
                            7,
                            2),
                    new RepoPath("empty"),
                        new Entry.Stored(new FileVersion(0600, new Content(0, List.of())), 1, 1),
                    new RepoPath("gone"), new Entry.Removed(300))),
            Map.of(first, RandomId.next(), second, RandomId.next()));
    Encoder out = new Encoder();
    manifest.write(out);
    assertThat(read(out)).isEqualTo(manifest);
  }

  @Test
  void refusesWhatNoHonestWriterMakes() {
    assertRefused("unsafe path", entry("../x", 0600, 0));
    for (String hex : List.of("ff", "c0af", "eda080", "e282", "f4908080", "efbf")) {
      assertRefused(
          "not UTF-8", new Encoder().number(1).bytes(Bytes.of(HexFormat.of().parseHex(hex))));
    }
    assertRefused("permission bits", entry("x", 04755, 0));
    assertRefused("larger than", entry("x", 0600, 1L << 50));
    assertRefused("cut short", entry("x", 0600, 1L << 39));
    assertRefused("out of range", new Encoder().number(Integer.MAX_VALUE));
    assertRefused("out of range", entry("x", 0600, 1).fixed(new byte[32]).number(0).number(0));
    assertRefused(
        "twice",
        new Encoder().number(2).text("x").number(0).number(1).text("x").number(0).number(1));
  }

  @Test
  void namesTheLimitAndTheFolderThatPassesIt() {
    List<RepoPath> many =
        IntStream.rangeClosed(0, Limits.FILES)
            .mapToObj(i -> new RepoPath((i % 3 == 0 ? "few/" : "most/") + i))
            .toList();
    Limits.checkCount(many.subList(0, Limits.FILES));
    assertFails(
        Failure.Kind.USAGE,
        "100,000 files a repository; the largest share is in most/",
        () -> Limits.checkCount(many));
  }

  private static Encoder entry(String path, int mode, long size) {
    return new Encoder()
        .number(1)
        .text(path)
        .number(1)
        .number(1)
        .number(1)
        .number(mode)
        .number(size);
  }

  private static void assertRefused(String why, Encoder manifest) {
    assertFails(Failure.Kind.INTEGRITY, why, () -> read(manifest));
  }

  private static Manifest read(Encoder encoded) {
    return Manifest.read(new Decoder(encoded.toBytes(), "the manifest"));
  }
}
