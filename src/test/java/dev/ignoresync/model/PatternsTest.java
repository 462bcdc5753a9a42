package dev.ignoresync.model;

import static dev.ignoresync.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Shell;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternsTest {
  private static final List<String> FILES =
      List.of(
          ".env",
          ".env.local",
          "a/.env",
          "a/b/.env.test",
          "a/b/c.pem",
          "a/c.pem",
          "c.pem",
          "C.PEM",
          "secrets/x",
          "secrets/deep/y",
          "a/secrets/z",
          "b/secrets",
          "config/local.json",
          "a/config/local.json",
          "#hash",
          "!bang",
          "with space",
          "ü.key",
          "a/x1",
          "a/xy",
          "a+b(c).key");

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".env",
        "**/.env*",
        "/.env",
        "*.pem",
        "a/*.pem",
        "a/**/*.pem",
        "secrets/",
        "secrets",
        "/secrets/",
        "secrets/*",
        "secrets/**",
        "**/secrets/**",
        "**/secrets/",
        "config/local.json",
        "**/config/*.json",
        "*",
        "**",
        "*/",
        "/*",
        "a/x[0-9]",
        "a/x[!0-9]",
        "a/x?",
        "\\#hash",
        "\\!bang",
        "with space",
        "ü.*",
        "a+b(c).*",
        "a/**",
        "a/*/",
        "[Ss]ecrets/"
      })
  void onePatternMatchesWhatGitMatches(String pattern, @TempDir Path temp) {
    Shell repo = Shell.machine(temp.resolve("home"));
    repo.git("init", "-q", "repo");
    FILES.forEach(file -> repo.write("repo/" + file, ""));
    String byGit =
        repo.cd("repo")
            .git("-c", "core.ignoreCase=false", "ls-files", "-z", "-oi", "--exclude=" + pattern);

    PatternMatcher matcher = new PatternMatcher(Patterns.typed(List.of(pattern)));
    assertThat(FILES.stream().filter(matcher::matches))
        .isNotEmpty()
        .containsExactlyInAnyOrder(byGit.split("\0", 0));
  }

  @Test
  void theLastMatchOfAFileOrAnyFolderAboveItDecides() {
    PatternMatcher matcher =
        new PatternMatcher(
            new Patterns(
                List.of(
                    "**/.env*",
                    "secrets/",
                    "!node_modules/",
                    "!secrets/tmp",
                    "node_modules/ours/.env")));
    assertThat(
            Stream.of(
                    "a/.env",
                    "node_modules/x/.env",
                    "a/node_modules/.env",
                    "node_modules/ours/.env",
                    "secrets/a",
                    "secrets/tmp/a",
                    "other")
                .filter(matcher::matches))
        .containsExactly("a/.env", "node_modules/ours/.env", "secrets/a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"  \"|empty",
        "!|empty",
        "#x|comment",
        "./.env|can match nothing",
        "~/.ssh/id|can match nothing",
        "a/../b|can match nothing",
        "config\\local.env|backslash",
        "'.env'|quotes",
        "x[a|not valid",
        "/|not valid",
        "cl\uFFFD.pem|not UTF-8",
        "[:alpha:]|not valid",
        "\"a\nb\"|line break"
      })
  void refusesAPatternThatCannotMeanWhatItSeemsTo(String pattern, String problem) {
    assertFails(Failure.Kind.USAGE, problem, () -> Patterns.typed(List.of(pattern)));
  }

  @Test
  void dropsStraySpacesAndMarksButKeepsAnEscapedSpace() {
    assertThat(Patterns.typed(List.of("\uFEFF .env\r", "*.pem\u00a0", "odd\\ ")).lines())
        .containsExactly(".env", "*.pem", "odd\\ ");
  }

  @Test
  void refusesPatternsPastTheLimits() {
    assertThat(Patterns.typed(Collections.nCopies(1000, "x".repeat(1024))).lines()).hasSize(1000);
    assertFails(Failure.Kind.USAGE, "1,000", () -> Patterns.typed(Collections.nCopies(1001, "x")));
    assertFails(Failure.Kind.USAGE, "1,024", () -> Patterns.typed(List.of("x".repeat(1025))));
  }

  @Test
  void addingAPatternAgainMovesItOnlyWhereThatMatters() {
    Patterns a = new Patterns(List.of("a"));
    assertThat(new Patterns(List.of("a", "b")).plus(a).lines()).containsExactly("a", "b");
    assertThat(new Patterns(List.of("a", "!*")).plus(a).lines()).containsExactly("!*", "a");
  }

  /** A matcher that backtracks would not end within the life of the machine. */
  @Test
  void noPatternTakesExponentialTimeAndNoPathIsTooDeep() {
    String name = "a".repeat(255);
    String deep = "a/".repeat(2047);
    PatternMatcher stars = matcherOf("*a".repeat(100) + "*b");
    assertThat(Stream.of(name, name + "b").filter(stars::matches)).containsExactly(name + "b");
    PatternMatcher sets = matcherOf("*[a-c]?".repeat(100) + "*b");
    assertThat(Stream.of(name, name + "b").filter(sets::matches)).containsExactly(name + "b");
    PatternMatcher folders = matcherOf("**/a/".repeat(200) + "**/b");
    assertThat(Stream.of(deep + "a", deep + "b").filter(folders::matches))
        .containsExactly(deep + "b");
    assertThat(matcherOf("b").matches("a/".repeat(100_000) + "b")).isTrue();
  }

  /** JGit's rules chose the files that are in stores today, so the two must agree. */
  @Test
  void randomPatternsDecideAsJGitsRulesDo() {
    Random random = new Random(Effort.seed());
    List<String> atoms =
        List.of(
            "a",
            "b",
            "ü",
            "*",
            "*",
            "?",
            "/",
            "/",
            "**",
            "**/",
            "/**",
            "[ab]",
            "[!a]",
            "[]a]",
            "[[:upper:]b]",
            "\\*");
    int selected = 0;
    int rounds = Effort.times(2_000, 100_000);
    for (int round = 0; round < rounds; round++) {
      List<String> lines =
          Stream.generate(
                  () ->
                      (random.nextInt(4) == 0 ? "!" : "")
                          + join(random, atoms, 5, "").replaceAll("/+", "/"))
              .limit(1 + random.nextInt(3))
              .toList();
      PatternMatcher matcher = new PatternMatcher(new Patterns(lines));
      List<FastIgnoreRule> rules = lines.stream().map(FastIgnoreRule::new).toList();
      for (int i = 0; i < 20; i++) {
        String file =
            join(random, List.of("a", "b", "ab", "ba", "A", "ü", "😀", "*", "]", "a\nb"), 5, "/");
        boolean expected =
            rules.stream()
                .filter(
                    rule ->
                        rule.isMatch(file, false, true)
                            || RepoPath.foldersOf(file).stream()
                                .anyMatch(folder -> rule.isMatch(folder, true, true)))
                .reduce((first, last) -> last)
                .filter(FastIgnoreRule::getResult)
                .isPresent();
        assertThat(matcher.matches(file))
            .as("%s on %s (seed %d)", lines, file, Effort.seed())
            .isEqualTo(expected);
        selected += expected ? 1 : 0;
      }
    }
    System.out.println(
        "Patterns: "
            + rounds
            + " lists on "
            + 20 * rounds
            + " paths, of which "
            + selected
            + " matched");
    assertThat(selected).isGreaterThan(rounds);
  }

  private static PatternMatcher matcherOf(String pattern) {
    return new PatternMatcher(Patterns.typed(List.of(pattern)));
  }

  private static String join(Random random, List<String> parts, int most, String separator) {
    return random
        .ints(1 + random.nextInt(most), 0, parts.size())
        .mapToObj(parts::get)
        .collect(Collectors.joining(separator));
  }
}
