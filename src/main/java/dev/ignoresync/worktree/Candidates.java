package dev.ignoresync.worktree;

import dev.ignoresync.model.PatternMatcher;
import dev.ignoresync.model.Patterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lists the untracked files that the patterns may match, ignored or not. Git walks no untracked
 * folder in which nothing can match, and itself drops most other names, which is quicker than to
 * sort and print them.
 */
final class Candidates {
  /** Windows allows a command line of 32,767 characters. */
  private static final int ARGUMENTS_LENGTH = 20_000;

  /** Patterns that mean the same to every version of Git as to {@link PatternMatcher}. */
  private static final Pattern PLAIN_NAME = Pattern.compile("\\*\\*|(?!.*\\*\\*)[\\w.*+@=,~-]+");

  private final WorkTree tree;
  private final Consumer<String> sink;
  private final List<String> messages = new ArrayList<>();

  private Candidates(WorkTree tree, Consumer<String> sink) {
    this.tree = tree;
    this.sink = sink;
  }

  /** A nested repository comes with a slash at its end. Returns Git's warnings. */
  static List<String> list(
      WorkTree tree, Patterns patterns, PatternMatcher matcher, Consumer<String> sink) {
    Candidates candidates = new Candidates(tree, sink);
    Set<String> folders = new TreeSet<>();
    // Without --killed, Git leaves out a folder that has taken the place of a tracked file.
    candidates.run(
        List.of("--directory", "--killed"),
        path -> {
          if (!path.endsWith("/")) {
            sink.accept(path);
          } else if (matcher.mayMatchIn(path.substring(0, path.length() - 1))) {
            folders.add(path);
          }
        });
    candidates.walk(List.copyOf(folders), filterFor(patterns));
    return candidates.messages;
  }

  private void walk(List<String> folders, List<String> filter) {
    // Such a name cannot be given back to Git, and only a walk of everything finds what is in it.
    if (folders.stream().anyMatch(folder -> folder.indexOf(Scanner.UNDECODABLE) >= 0)) {
      run(filter, sink);
      return;
    }
    List<String> batch = new ArrayList<>();
    int length = 0;
    for (int i = 0; i < folders.size(); i++) {
      batch.add(":(literal)" + folders.get(i));
      length += folders.get(i).length() + 13;
      if (length > ARGUMENTS_LENGTH || i == folders.size() - 1) {
        run(Stream.of(filter, List.of("--"), batch).flatMap(List::stream).toList(), sink);
        batch.clear();
        length = 0;
      }
    }
  }

  private void run(List<String> more, Consumer<String> each) {
    messages.addAll(
        tree.git()
            .fields(
                Stream.concat(Stream.of("ls-files", "-z", "--others"), more.stream()).toList(),
                new byte[0],
                each)
            .messages());
  }

  /** Options that leave out only what no pattern selects; none, if that is not certain. */
  private static List<String> filterFor(Patterns patterns) {
    List<String> selecting =
        patterns.lines().stream().filter(line -> !line.startsWith("!")).toList();
    if (selecting.isEmpty()
        || selecting.stream().mapToInt(line -> line.length() + 13).sum() > 1_000
        || !selecting.stream().allMatch(Candidates::isPlain)) {
      return List.of();
    }
    // Git tests a name alone faster than a path.
    return Stream.concat(
            Stream.of("--ignored"),
            selecting.stream()
                .map(line -> "--exclude=" + line.replaceFirst("^\\*\\*/(?=[^/]+/?$)", "")))
        .toList();
  }

  private static boolean isPlain(String pattern) {
    return Arrays.stream(pattern.replaceFirst("^/", "").replaceFirst("/$", "").split("/", -1))
        .allMatch(name -> PLAIN_NAME.matcher(name).matches());
  }
}
