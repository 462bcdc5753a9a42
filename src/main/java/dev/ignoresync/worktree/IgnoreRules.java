package dev.ignoresync.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.model.RepoPath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks Git what its ignore rules say of paths, as those rules are now. */
public final class IgnoreRules {
  private final WorkTree tree;

  public IgnoreRules(WorkTree tree) {
    this.tree = tree;
  }

  /** Those of the paths that Git's ignore rules cover, whether or not a file is there. */
  public Set<RepoPath> ignoredAmong(List<RepoPath> paths) {
    Map<String, String> rules = ignoringRules(paths.stream().map(RepoPath::text).toList());
    return paths.stream()
        .filter(path -> rules.containsKey(path.text()))
        .collect(Collectors.toSet());
  }

  /**
   * A scan takes two listings, and a file that is gone for an instant between them passes for
   * ignored.
   */
  public void requireIgnored(List<RepoPath> paths) {
    Set<RepoPath> ignored = ignoredAmong(paths);
    for (RepoPath path : paths) {
      if (!ignored.contains(path)) {
        throw new FileChanged(path);
      }
    }
  }

  /**
   * Those of the paths that are {@code .gitignore} files which Git would read. Syncing one could
   * expose other files. Inside an ignored folder Git reads none.
   */
  List<RepoPath> ruleFilesAmong(Collection<RepoPath> paths) {
    List<RepoPath> ruleFiles =
        paths.stream()
            .filter(path -> ("/" + tree.fold(path.text())).endsWith("/.gitignore"))
            .toList();
    Map<String, String> rules =
        ignoringRules(
            ruleFiles.stream()
                .flatMap(path -> Stream.of(path.text(), RepoPath.parentOf(path.text())))
                .filter(path -> !path.isEmpty())
                .toList());
    return ruleFiles.stream()
        .filter(
            path ->
                !rules.getOrDefault(path.text(), "").endsWith("/")
                    && !rules.containsKey(RepoPath.parentOf(path.text())))
        .toList();
  }

  /** For each of the paths that is ignored, the rule that says so. */
  private Map<String, String> ignoringRules(List<String> paths) {
    if (paths.isEmpty()) {
      return Map.of();
    }
    List<String> arguments =
        new ArrayList<>(List.of("check-ignore", "-z", "--stdin", "--verbose", "--non-matching"));
    // The index costs a pass over it for each path, but a sparse checkout keeps rules there.
    if (!tree.config().flag("core.sparsecheckout", false)) {
      arguments.add("--no-index");
    }
    // The ./ keeps a name that starts with a colon from being read as pathspec magic.
    String input = paths.stream().map(path -> "./" + path + "\0").collect(Collectors.joining());
    List<String> fields = new ArrayList<>();
    tree.git().fields(arguments, input.getBytes(UTF_8), fields::add);
    Map<String, String> ignored = new HashMap<>();
    for (int i = 0; i < paths.size(); i++) {
      String rule = fields.get(4 * i + 2);
      if (!rule.isEmpty() && !rule.startsWith("!")) {
        ignored.put(paths.get(i), rule);
      }
    }
    return ignored;
  }
}
