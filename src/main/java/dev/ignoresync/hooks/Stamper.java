package dev.ignoresync.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.store.Watch;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Standing;
import dev.ignoresync.worktree.Exposure;
import dev.ignoresync.worktree.Stamp;
import dev.ignoresync.worktree.WorkTree;
import dev.ignoresync.worktree.WorkTreeLock;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the tests that {@code hooks/unchanged.sh} runs. While they pass, a hook's pull would do
 * nothing.
 */
public final class Stamper {
  private static final Duration UNKNOWN_FOR = Duration.ofDays(1);
  private static final Pattern PERIOD = Pattern.compile("between (\\d{1,12}) \\d+ ");

  private final WorkTree tree;
  private final Surroundings surroundings;
  private final Stamp stamp;

  public Stamper(WorkTree tree, Surroundings surroundings) {
    this.tree = tree;
    this.surroundings = surroundings;
    this.stamp = new Stamp(tree);
  }

  /**
   * After a command that may have changed the records, so that the next checkout is not the one to
   * pay.
   */
  public void renewIfWithdrawn(Replica replica, Observer observer) {
    if (stamp.isWanted() && !stamp.exists()) {
      renew(replica, observer);
    }
  }

  /** Never fails: without a stamp the hooks are only slower. */
  public void renew(Replica replica, Observer observer) {
    try {
      Standing.whileCurrent(replica, () -> write(replica));
    } catch (Failure e) {
      observer.detail("the hooks get no stamp: " + e.getMessage());
    }
  }

  /** Leaves a repository that the Environment does not know in peace for a day. */
  void markUnknown() {
    writeIfFree(Optional.of(unknownSince(Instant.now().getEpochSecond())));
  }

  boolean isMarkedUnknown() {
    return ageOfMark().filter(age -> age >= 0 && age < UNKNOWN_FOR.toSeconds()).isPresent();
  }

  /**
   * The store could not say whether it knows the repository, so its last answer stands. Returns
   * whether this was the first time of asking.
   */
  boolean noteNoAnswer() {
    boolean first = !stamp.isWanted();
    if (first) {
      writeIfFree(Optional.empty());
    } else if (ageOfMark().isPresent()) {
      markUnknown();
    }
    return first;
  }

  /** In seconds, if the repository was marked unknown in these same surroundings. */
  private Optional<Long> ageOfMark() {
    String script = stamp.read();
    return PERIOD
        .matcher(script)
        .results()
        .findFirst()
        .map(period -> Long.parseLong(period.group(1)))
        .filter(since -> script.equals(unknownSince(since)))
        .map(since -> Instant.now().getEpochSecond() - since);
  }

  private void writeIfFree(Optional<String> script) {
    WorkTreeLock.takeIfFree(tree)
        .ifPresent(
            lock -> {
              try (lock) {
                stamp.write(Map.of(), script);
              }
            });
  }

  private String unknownSince(long second) {
    return chain(
        List.of(
            "between " + second + " " + (second + UNKNOWN_FOR.toSeconds()),
            surroundings.test(tree, Optional.empty())));
  }

  private void write(Replica replica) {
    Standing standing = Standing.of(replica);
    List<RepoPath> paths =
        Stream.concat(standing.settled().stream(), standing.unsettled().stream()).toList();
    Exposure exposure = new Exposure(tree, paths);
    Optional<List<String>> fileTests = fileTests(standing, paths, exposure);
    Optional<Watch> watch = fileTests.flatMap(tests -> Standing.watch(replica));
    Map<Stamp.Part, ByteBuffer> parts = new EnumMap<>(Stamp.Part.class);
    parts.put(Stamp.Part.PATHS, UTF_8.encode(listed(paths.stream())));
    if (watch.isEmpty()) {
      stamp.write(parts, Optional.empty());
      return;
    }
    List<String> tests = new ArrayList<>();
    if (watch.get() instanceof Watch.SameFile head) {
      parts.put(Stamp.Part.HEAD, head.bytes());
      tests.add("ask_folder " + Stub.quoted(Stub.forShell(head.file())));
    } else if (watch.get() instanceof Watch.NotModified request) {
      parts.put(Stamp.Part.REQUEST, UTF_8.encode(forCurl(request)));
      tests.add("ask_bucket");
    }
    tests.addAll(fileTests.orElseThrow());
    tests.add(
        surroundings.test(tree, Optional.of(listed(paths.stream().filter(exposure::isIgnored)))));
    tests.add("same_head");
    stamp.write(parts, Optional.of(chain(tests)));
  }

  /**
   * For each ignored path, the fact that keeps a pull from acting on it. Nothing if one has none
   * that the shell can test.
   */
  private Optional<List<String>> fileTests(
      Standing standing, List<RepoPath> paths, Exposure exposure) {
    Map<String, Set<RepoPath>> tests = new TreeMap<>();
    Set<RepoPath> mustBeTracked = new TreeSet<>();
    for (RepoPath path : paths) {
      Path file = tree.resolve(path);
      if (exposure.isBehindLink(path)) {
        return Optional.empty();
      } else if (exposure.isIgnored(path)) {
        String test =
            standing.cleaned().contains(path)
                ? "absent"
                : Files.isSymbolicLink(file)
                    ? "links"
                    : standing.settled().contains(path) && Files.isRegularFile(file)
                        ? "files"
                        : "tracked";
        tests
            .computeIfAbsent(test, name -> name.equals("tracked") ? mustBeTracked : new TreeSet<>())
            .add(path);
      }
    }
    return tree.trackedAmong(mustBeTracked).size() < mustBeTracked.size()
        ? Optional.empty()
        : Optional.of(
            tests.entrySet().stream()
                .map(
                    test ->
                        test.getValue().stream()
                            .map(path -> Stub.quoted("./" + path))
                            .collect(Collectors.joining(" ", test.getKey() + " ", "")))
                .toList());
  }

  private static String chain(List<String> tests) {
    return "format 1 &&\n" + String.join(" &&\n", tests) + " &&\nexit 0\n";
  }

  private static String listed(Stream<RepoPath> paths) {
    return paths.map(path -> "./" + path + "\0").collect(Collectors.joining());
  }

  private static String forCurl(Watch.NotModified request) {
    StringBuilder lines = new StringBuilder(curlLine("url", request.url().toString()));
    request
        .headers()
        .forEach((name, value) -> lines.append(curlLine("header", name + ": " + value)));
    return lines.toString();
  }

  /** The store chose the ETag, so it must not be able to end the line. */
  private static String curlLine(String option, String value) {
    return option
        + " = \""
        + value.replaceAll("[^ -~]", "?").replace("\\", "\\\\").replace("\"", "\\\"")
        + "\"\n";
  }
}
