package dev.ignoresync.sync;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.PatternMatcher;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.worktree.IgnoredFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Pattern;

/**
 * What some patterns would select in this work tree. It goes by names and sizes, reads no file and
 * does not ask the store.
 *
 * @param dependencies how many of the matches are in each dependency folder, by its name
 * @param dropped the stored files that would stop being synced
 * @param refusal why a push of the matches would be refused
 */
public record PatternTrial(
    SortedMap<RepoPath, Long> matches,
    SortedMap<String, Long> dependencies,
    List<Suggestion> suggestions,
    List<RepoPath> dropped,
    Optional<Failure> refusal) {
  /** An ignored file that is named like a secret and is not matched, with a pattern for just it. */
  public record Suggestion(RepoPath path, long size, String pattern) {}

  private static final Pattern SECRET_NAME =
      Pattern.compile(
          "(?i)(.*\\.)?env([._-].*)?|\\.(envrc|flaskenv|dev\\.vars|npmrc|pypirc|netrc|pgpass|htpasswd)"
              + "|.*\\.(pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|ovpn|tfvars)|id_(rsa|ecdsa|ed25519)"
              + "|.*(secret|credential|password|service.?account|kubeconfig).*");
  private static final Pattern SECRET_FOLDER = Pattern.compile("(?i)(^|/)\\.?secrets?/");
  private static final Pattern SAMPLE_OR_BUILT =
      Pattern.compile("(?i).*\\.(example|sample|template|dist|class|pyc|o|js|map|html|log|swp)");

  public static PatternTrial of(Replica replica, Patterns patterns) {
    PatternMatcher matcher = new PatternMatcher(patterns);
    IgnoredFiles ignored = new IgnoredFiles(replica.tree());
    SortedMap<RepoPath, Long> matches = ignored.sizes(matcher::matches);
    List<Suggestion> suggestions = new ArrayList<>();
    ignored
        .sizes(path -> looksSecret(path) && !matcher.matches(path))
        .forEach(
            (path, size) ->
                patternFor(path)
                    .ifPresent(pattern -> suggestions.add(new Suggestion(path, size, pattern))));
    List<RepoPath> dropped =
        replica.ledger().remembered().stream()
            .flatMap(seen -> seen.head().newest().manifest().files().keySet().stream())
            .filter(path -> !matcher.matches(path.text()))
            .toList();
    return new PatternTrial(
        matches,
        DependencyFolders.count(matches.keySet().stream()),
        suggestions,
        dropped,
        refusalOf(matches));
  }

  private static boolean looksSecret(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return DependencyFolders.above(path).isEmpty()
        && !SAMPLE_OR_BUILT.matcher(name).matches()
        && (SECRET_NAME.matcher(name).matches() || SECRET_FOLDER.matcher(path).find());
  }

  /** Nothing for a name that no pattern can spell. */
  private static Optional<String> patternFor(RepoPath path) {
    try {
      Patterns just =
          Patterns.typed(List.of("/" + path.text().replaceAll("[*?\\[\\\\]| $", "\\\\$0")));
      return just.lines().stream()
          .findFirst()
          .filter(line -> new PatternMatcher(just).matches(path.text()));
    } catch (Failure refused) {
      return Optional.empty();
    }
  }

  private static Optional<Failure> refusalOf(Map<RepoPath, Long> matches) {
    try {
      Limits.check(matches);
      return Optional.empty();
    } catch (Failure e) {
      return Optional.of(e);
    }
  }
}
