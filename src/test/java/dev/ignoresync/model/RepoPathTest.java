package dev.ignoresync.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Effort;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepoPathTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "..",
        "../x",
        "a/../../x",
        "/etc/passwd",
        "a//b",
        "a/",
        "a\\..\\..\\x",
        "\\x",
        "C:x",
        "c:/x",
        ".. /x",
        "a\0b",
        ".git",
        ".git/config",
        "a/.GIT/hooks/x",
        ".git./x",
        ".git /x",
        "git~1/x",
        "GIT~1/x",
        "a\\.git\\x",
        ".git::$INDEX_ALLOCATION/x",
        ".g\u200cit/x"
      })
  void refusesEscapesAndEverySpellingOfDotGit(String path) {
    assertThat(RepoPath.parse(path)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".env",
        "a b/ü.key",
        ".gitignore",
        ".github/x",
        "aux.key",
        ".env:local",
        ":x",
        "what?",
        "a\nb",
        "..env",
        "trailing.",
        "back\\slash"
      })
  void allowsNamesThatAreOnlyUnusual(String path) {
    assertThat(RepoPath.parse(path)).map(RepoPath::text).hasValue(path);
  }

  @Test
  void countsItsLimitInBytes() {
    assertThat(RepoPath.parse("é".repeat(2048))).isPresent();
    assertThat(RepoPath.parse("é".repeat(2048) + "x")).isEmpty();
  }

  @Test
  void knowsWhatWindowsCannotName() {
    assertThat(new RepoPath("keys/aux.key").isValidOnWindows()).isFalse();
    assertThat(new RepoPath("keys/my.key").isValidOnWindows()).isTrue();
  }

  @Test
  void theShortCutForPlainPathsAcceptsNothingUnsafe() {
    List<String> parts =
        List.of("a", ".", "/", "\\", ":", " ", "git", "GiT", "~1", "\u200c", "\0", "$");
    Random random = new Random(Effort.seed());
    for (int i = 0; i < Effort.times(50_000, 2_000_000); i++) {
      String path =
          random
              .ints(random.nextInt(7), 0, parts.size())
              .mapToObj(parts::get)
              .collect(Collectors.joining());
      assertThat(RepoPath.parse(path).isPresent()).as(path).isEqualTo(RepoPath.isSafe(path));
    }
  }
}
