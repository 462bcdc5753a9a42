package dev.ignoresync.worktree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.PatternMatcher;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The walk that passes over folders finds just what a walk of everything does. */
class ListingTest {
  private static final List<String> NAMES =
      List.of("a", "b", "keys", "node_modules", "é", "x y", "[1]");
  private static final List<String> FILES =
      List.of(".env", ".env.local", "id.key", "a.txt", "é.key");
  private static final List<String> PATTERNS =
      List.of(
          "**/.env*",
          "*.key",
          "keys/",
          "/a",
          "a/b/",
          "a/**/id.key",
          "**/b/*",
          "/*/keys/**",
          "?.key",
          "é/",
          "*",
          "**/keys/",
          "/b/*.txt",
          "!node_modules/",
          "!/a/b",
          "!*.key",
          "!keys/",
          "!**/b/");

  @TempDir Path temp;

  @Test
  void agreesWithGitsOwnListOfIgnoredFiles() {
    Random random = new Random(Effort.seed());
    Shell repo =
        new Team(temp, UnaryOperator.identity())
            .first()
            .write(".gitignore", ".env*\nkeys/\nnode_modules/\n/b/*\n!/b/a/\n");
    for (int i = 0; i < 300; i++) {
      repo.write(
          pick(random, NAMES, random.nextInt(4)).stream()
                  .map(name -> name + "/")
                  .collect(Collectors.joining())
              + pick(random, FILES, 1).get(0),
          "");
    }
    repo.write("a/keys/tracked", "").write("b/b/.env", "").commit("a/keys/tracked", "b/b/.env");
    repo.write("keys/nested/.env", "").git("init", "-q", "keys/nested");
    List<String> ignored =
        List.of(repo.git("ls-files", "-z", "-oi", "--exclude-standard").split("\0", -1));
    Git git = new Git(repo.directory(), repo.variables());
    WorkTree tree = WorkTree.find(git, new GitConfig(git));

    for (int round = 0; round < Effort.times(100, 2_000); round++) {
      Patterns patterns = new Patterns(pick(random, PATTERNS, 1 + random.nextInt(4)));
      PatternMatcher matcher = new PatternMatcher(patterns);
      Listing listing = new Listing(tree, patterns, Set.of());
      assertThat(listing.ignored())
          .as("%s, seed %d", patterns, Effort.seed())
          .containsExactlyInAnyOrderElementsOf(
              ignored.stream()
                  .filter(path -> !path.isEmpty() && !path.endsWith("/") && matcher.matches(path))
                  .toList());
      assertThat(listing.nested().contains("keys/nested"))
          .as("%s", patterns)
          .isEqualTo(matcher.matchesFolder("keys/nested"));
    }
  }

  @Test
  void anExcludedFolderIsNotWalked() {
    Shell repo =
        Team.onFolder(temp).first().write("node_modules/x/.env", "").write("secrets/key", "k");
    Path trace = temp.resolve("trace");
    assertThat(repo.with("GIT_TRACE", trace.toString()).states()).containsOnlyKeys("secrets/key");
    assertThat(
            repo.read(trace.toString())
                .lines()
                .filter(
                    line ->
                        line.contains("ls-files")
                            && !line.contains("--directory")
                            && !line.contains("--cached")))
        .singleElement()
        .asString()
        .endsWith("-- ':(literal)secrets/'");
  }

  private static List<String> pick(Random random, List<String> from, int count) {
    return random.ints(count, 0, from.size()).mapToObj(from::get).toList();
  }

  @Test
  void aFolderInThePlaceOfATrackedLinkIsWalked() {
    Shell repo = Team.onFolder(temp).first().link("conf", Path.of("elsewhere")).commit("conf");
    assertThat(repo.delete("conf").write("conf/.env", "A=1\n").states())
        .containsEntry("conf/.env", "new");
  }
}
