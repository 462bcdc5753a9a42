package dev.ignoresync.merge;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.RepoPath;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Random dotenv files and random edits. The expected values are worked out apart from the parser.
 */
class MergePropertiesTest {
  private static final RepoPath PATH = new RepoPath(".env");
  private static final List<String> FORMS =
      List.of("%s=%s", "export %s = %s # note", "%s='%s'", "%s=\"%s\"", "  %s=`%s`");

  /** A comment or a blank line has no key. */
  private record Line(String key, String value, String text) {}

  private record Version(List<Line> lines, String lineEnd, boolean ended, Charset charset) {
    ByteBuffer bytes() {
      String text =
          lines.stream()
              .map(Line::text)
              .collect(Collectors.joining("\n", "\uFEFF", ended ? "\n" : ""));
      return charset.encode(text.replace("\n", lineEnd));
    }

    Map<String, String> values() {
      return lines.stream()
          .filter(line -> line.key() != null)
          .collect(Collectors.toMap(Line::key, Line::value, (earlier, later) -> later));
    }
  }

  @Property(tries = 1000, seed = "1")
  void mergingWithAnUnchangedSideGivesTheOtherByteForByte(@ForAll long seed) {
    Random random = new Random(seed);
    Version base = edit(random, empty(), 8, true);
    ByteBuffer edited = edit(random, base, 4, true).bytes();
    assertThat(Merge.of(PATH, base.bytes(), base.bytes(), edited))
        .isEqualTo(new Merge.Clean(edited));
    assertThat(Merge.of(PATH, base.bytes(), edited, base.bytes()))
        .isEqualTo(new Merge.Clean(edited));
  }

  @Property(tries = 10_000, seed = "2")
  void noChangeToAKeyIsEverDroppedAndDifferentKeysNeverConflict(
      @ForAll long seed, @ForAll boolean repeats) {
    Random random = new Random(seed);
    Version base = edit(random, empty(), 8, repeats);
    Version ours = edit(random, base, 3, repeats);
    Version theirs = edit(random, base, 3, repeats);
    Map<String, String> expected = new HashMap<>();
    Set<String> clashing = new TreeSet<>();
    for (int i = 0; i < 10; i++) {
      String key = "K" + i;
      String old = base.values().get(key);
      String mine = ours.values().get(key);
      String other = theirs.values().get(key);
      if (!Objects.equals(mine, old)
          && !Objects.equals(other, old)
          && !Objects.equals(mine, other)) {
        clashing.add(key);
      }
      expected.compute(key, (name, none) -> Objects.equals(mine, old) ? other : mine);
    }

    Merge merge = Merge.of(PATH, base.bytes(), ours.bytes(), theirs.bytes());
    if (clashing.isEmpty()) {
      assertThat(merge).as("%s%n%s%n%s", base, ours, theirs).isInstanceOf(Merge.Clean.class);
      assertThat(Dotenv.variablesOf("merged", ((Merge.Clean) merge).bytes())).isEqualTo(expected);
    } else {
      assertThat(((Merge.Conflict) merge).reason()).contains(clashing).doesNotContain("secret");
    }
  }

  @Property(tries = 5_000, seed = "3")
  void eachKeyGetsTheValueOfTheSideThatWasChosen(
      @ForAll long seed, @ForAll boolean repeats, @ForAll boolean hasBase) {
    Random random = new Random(seed);
    Version base = edit(random, empty(), 8, repeats);
    Version ours = edit(random, base, 4, repeats);
    Version theirs = edit(random, base, 4, repeats);
    SideBySide sides =
        SideBySide.of(
            PATH, hasBase ? base.bytes() : ByteBuffer.allocate(0), ours.bytes(), theirs.bytes());
    if (ours.values().equals(theirs.values())) {
      assertThat(sides.kind()).isEqualTo(FileKind.TEXT);
      return;
    }
    Map<Integer, Side> choices = new HashMap<>();
    Map<String, String> expected = new HashMap<>();
    for (Row row : sides.rows()) {
      Side side = random.nextBoolean() ? Side.LOCAL : Side.STORED;
      choices.put(choices.size(), side);
      expected.compute(
          row.key().orElseThrow(),
          (key, none) -> (side == Side.LOCAL ? ours : theirs).values().get(key));
    }

    Merge merge = sides.merge(choices);

    assertThat(merge).as("%s%n%s%n%s", base, ours, theirs).isInstanceOf(Merge.Clean.class);
    assertThat(Dotenv.variablesOf("merged", ((Merge.Clean) merge).bytes())).isEqualTo(expected);
  }

  private static Version empty() {
    return new Version(List.of(), "\n", true, UTF_8);
  }

  private static Version edit(Random random, Version before, int steps, boolean repeats) {
    List<Line> lines = new ArrayList<>(before.lines());
    for (int step = 0; step < steps; step++) {
      int at = random.nextInt(lines.size() + 1);
      int choice = random.nextInt(6);
      String key = "K" + random.nextInt(10);
      if (choice == 0) {
        lines.add(
            at, new Line(null, null, random.nextBoolean() ? "" : "# comment " + random.nextInt(3)));
      } else if (at == lines.size() || choice == 1) {
        if (repeats || lines.stream().noneMatch(line -> key.equals(line.key()))) {
          lines.add(at, assignment(random, key, "secret" + random.nextInt(3)));
        }
      } else {
        Line line = lines.remove(at);
        if (choice == 2) {
          lines.add(random.nextInt(lines.size() + 1), line);
        } else if (choice > 3 && line.key() != null) {
          lines.add(
              at,
              assignment(
                  random, line.key(), choice == 4 ? line.value() : "secret\n" + random.nextInt(3)));
        }
      }
    }
    return random.nextInt(4) > 0
        ? new Version(lines, before.lineEnd(), before.ended(), before.charset())
        : new Version(
            lines,
            random.nextBoolean() ? "\n" : "\r\n",
            random.nextBoolean(),
            random.nextBoolean() ? UTF_8 : UTF_16LE);
  }

  private static Line assignment(Random random, String key, String value) {
    return new Line(
        key,
        value,
        FORMS
            .get(value.contains("\n") ? 2 + random.nextInt(3) : random.nextInt(5))
            .formatted(key, value));
  }
}
