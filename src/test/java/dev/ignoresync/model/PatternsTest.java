package dev.ignoresync.model;

import static dev.ignoresync.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Shell;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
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
        "*a*a*a*a*b|limit",
        "**/a/**/a/**/a/**/a/**/b|limit",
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
}
