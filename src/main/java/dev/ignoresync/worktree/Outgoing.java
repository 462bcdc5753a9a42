package dev.ignoresync.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.model.RepoPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The commits that a {@code git push} is about to send. */
public final class Outgoing {
  private static final Pattern OBJECT = Pattern.compile("[0-9a-f]{40}|[0-9a-f]{64}");

  /** In raw output: the modes before, of nothing or a link, then that of a regular file. */
  private static final Pattern REGULAR_FILE =
      Pattern.compile(":+(?:(?:000|120)000 )+100[0-7]{3} .*");

  private final WorkTree tree;
  private final String remote;
  private final List<String> range = new ArrayList<>();
  private @Nullable Map<String, String> added;

  /** {@code refs} is what Git gives the pre-push hook on stdin. */
  public Outgoing(WorkTree tree, String remote, String refs) {
    this.tree = tree;
    this.remote = remote;
    // The local ref comes first, is as the user typed it, and may hold spaces.
    for (String line : refs.lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words.length >= 4 && isObject(words[words.length - 3])) {
        range.add(words[words.length - 3]);
        Optional.of(words[words.length - 1])
            .filter(Outgoing::isObject)
            .ifPresent(old -> range.add("^" + old));
      }
    }
  }

  /** Those of the paths that the commits add as files, each with the oldest commit that does. */
  public SortedMap<RepoPath, String> adding(Set<RepoPath> paths) {
    SortedMap<RepoPath, String> found = new TreeMap<>();
    if (!paths.isEmpty() && !range.isEmpty()) {
      if (added == null) {
        added = addedFiles();
      }
      for (RepoPath path : paths) {
        Optional.ofNullable(added.get(tree.fold(path.text())))
            .ifPresent(commit -> found.put(path, commit));
      }
    }
    return found;
  }

  private Map<String, String> addedFiles() {
    // A push sends the real commits, whatever `git replace` says.
    List<String> list =
        new ArrayList<>(List.of("--no-replace-objects", "rev-list", "--ignore-missing", "--stdin"));
    if (tree.config().get("remote." + remote + ".url").isPresent()) {
      list.addAll(List.of("--not", "--remotes=" + remote));
    }
    StringBuilder commits = new StringBuilder();
    tree.git().fields(list, (String.join("\n", range) + "\n").getBytes(UTF_8), commits::append);
    Map<String, String> files = new HashMap<>();
    if (!commits.isEmpty()) {
      tree.git()
          .fields(
              List.of(
                  "--no-replace-objects",
                  "diff-tree",
                  "--stdin",
                  "-z",
                  "-r",
                  "-c",
                  "--raw",
                  "--root",
                  "--no-renames",
                  "--diff-filter=AT"),
              commits.toString().getBytes(UTF_8),
              new RawDiff(files));
    }
    return files;
  }

  private static boolean isObject(String word) {
    return OBJECT.matcher(word).matches() && !word.matches("0+");
  }

  /** Reads a commit's ID, then for each of its files a line of modes and a name. */
  private final class RawDiff implements Consumer<String> {
    private final Map<String, String> files;
    private String commit = "";
    private @Nullable String modes;

    RawDiff(Map<String, String> files) {
      this.files = files;
    }

    @Override
    public void accept(String field) {
      if (modes != null) {
        if (REGULAR_FILE.matcher(modes).matches()) {
          files.put(tree.fold(field), commit);
        }
        modes = null;
      } else if (field.startsWith(":")) {
        modes = field;
      } else {
        commit = field.strip();
      }
    }
  }
}
