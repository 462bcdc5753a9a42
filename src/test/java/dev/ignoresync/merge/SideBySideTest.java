package dev.ignoresync.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.RepoPath;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SideBySideTest {
  private static SideBySide of(String path, String base, String local, String stored) {
    return SideBySide.of(
        new RepoPath(path), UTF_8.encode(base), UTF_8.encode(local), UTF_8.encode(stored));
  }

  private static String merged(SideBySide sides, Map<Integer, Side> choices) {
    return UTF_8.decode(((Merge.Clean) sides.merge(choices)).bytes()).toString();
  }

  @Test
  void choicesKeepBothSidesCommentsAndADeletedKeysPlace() {
    SideBySide sides =
        of(
            ".env",
            "A=0\r\nB=0\r\nC=0\r\n",
            "# mine\r\nA=1\r\nC=0\r\n",
            "A='2'\r\nB=2\r\nC=0 # theirs\r\n");

    assertThat(sides.rows())
        .extracting(row -> row.key().orElseThrow())
        .containsExactly("A", "C", "B");
    assertThat(merged(sides, Map.of(0, Side.STORED, 2, Side.STORED)))
        .isEqualTo("# mine\r\nA='2'\r\nB=2\r\nC=0 # theirs\r\n");
    assertThat(merged(sides, Map.of(0, Side.LOCAL, 2, Side.LOCAL)))
        .isEqualTo("# mine\r\nA=1\r\nC=0 # theirs\r\n");
  }

  @Test
  void withNoBaseOnlyKeysThatBothHaveNeedAChoice() {
    SideBySide sides = of(".env", "", "A=1\nB=1\n", "A=2\nC=2\n");

    assertThat(sides.rows())
        .extracting(Row::merged)
        .containsExactly(Optional.empty(), Optional.of(Side.LOCAL), Optional.of(Side.STORED));
    assertThat(merged(sides, Map.of(0, Side.STORED))).isEqualTo("A=2\nB=1\nC=2\n");
  }

  @Test
  void otherTextAndChangedCommentsAreComparedByLines() {
    assertThat(of("app.yml", "", "a\nB\nB2\nc\nd", "a\nb\nc\n").rows())
        .containsExactly(
            new Row(
                Optional.empty(),
                Optional.of(new Row.Cell(2, 1, "b\n")),
                Optional.of(new Row.Cell(2, 2, "B\nB2\n")),
                Optional.empty()),
            new Row(
                Optional.empty(),
                Optional.empty(),
                Optional.of(new Row.Cell(5, 1, "d")),
                Optional.empty()));
    assertThat(of(".env", "", "A=1 # note\n", "A=1\n").kind()).isEqualTo(FileKind.TEXT);
    assertThat(of("a.bin", "", "\0\0\1", "text")).isSameAs(SideBySide.OPAQUE);
  }
}
