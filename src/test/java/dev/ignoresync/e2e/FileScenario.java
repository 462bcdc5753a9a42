package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A command that moves files between the work tree, the store and the backups. */
final class FileScenario extends Scenario {
  private final Map<String, Set<String>> wholeVersions = new HashMap<>();
  private final List<Map<String, String>> wholeRevisions = new ArrayList<>();
  private final List<String> onlyCopies;
  private Map<String, String> filesAtEnd;
  private Map<String, String> statusAtEnd;
  private long revisionAtEnd;

  /** {@code onlyCopies} are the contents that the store does not hold, and that must survive. */
  FileScenario(Path root, Team team, Shell here, List<String> onlyCopies, String... command) {
    super(root, team, here, command);
    this.onlyCopies = onlyCopies;
  }

  @Override
  void noteStart() {
    allow(files(here));
    wholeRevisions.add(stored());
    if (lends()) {
      allow(wholeRevisions.get(0));
    }
  }

  @Override
  void noteEnd() {
    filesAtEnd = files(here);
    allow(filesAtEnd);
    wholeRevisions.add(stored());
    statusAtEnd = status();
    revisionAtEnd = here.revision();
  }

  @Override
  void assertRecovers(Result result, boolean statusFirst) {
    assertThat(here.git("ls-files", "--others", "--exclude-standard").lines())
        .as("what git add -A would take")
        .noneMatch(name -> isPlain(here.path(name)));
    Map<String, String> files = files(here);
    wholeVersions.forEach(
        (name, versions) ->
            assertThat(files.getOrDefault(name, "missing")).as(name).isIn(versions));
    assertThat(wholeVersions)
        .containsKeys(
            Stream.concat(Stream.of(".env"), files.keySet().stream()).toArray(String[]::new));
    assertStoreIsWhole();
    if (result.code() == 0 && !result.err().contains("has files lent")) {
      assertThat(files).as("the files after a success").isEqualTo(filesAtEnd);
    }
    // A SIGTERM may come too late to stop an undo, and a finished one is reversed by the next.
    boolean finished =
        result.code() == 0
            || (result.code() == 143 && command()[0].equals("undo") && files.equals(filesAtEnd));
    if (statusFirst || lends() || finished) {
      here.run("status").ok().neverShows("Waiting", "has files lent");
      assertNoStrayPlainText();
    }
    if (!lends() && !finished) {
      here.run(command()).ok().neverShows("Waiting");
      assertNoStrayPlainText();
    }
    assertThat(files(here)).as("the files after the next command").isEqualTo(filesAtEnd);
    assertThat(status()).as("the status after the next command").isEqualTo(statusAtEnd);
    assertThat(here.revision()).isEqualTo(revisionAtEnd);
    assertThat(here.git("status", "--porcelain")).isEmpty();
    onlyCopies.forEach(this::assertKept);
  }

  /** Checks that a content is in the work tree or in a backup. */
  void assertKept(String content) {
    assertThat(
            Stream.concat(
                files(here).keySet().stream().map(here::read), TwoMachines.backedUp(here).stream()))
        .as("the work tree and the backups")
        .contains(content);
  }

  /** What a machine gets that pulls now, each file with its mode and content. */
  Map<String, String> stored() {
    Shell other = team.first();
    other.run("pull").ok();
    return files(other);
  }

  private void assertStoreIsWhole() {
    if (!wholeRevisions.get(0).equals(wholeRevisions.get(1))) {
      assertThat(stored()).as("the store").isIn(wholeRevisions);
    }
  }

  private boolean lends() {
    return command()[0].equals("run") || command()[0].equals("status");
  }

  private void allow(Map<String, String> files) {
    boolean first = wholeVersions.isEmpty();
    files
        .keySet()
        .forEach(
            name ->
                wholeVersions.computeIfAbsent(
                    name, key -> new HashSet<>(first ? Set.of() : Set.of("missing"))));
    wholeVersions.forEach((name, versions) -> versions.add(files.getOrDefault(name, "missing")));
  }

  private Map<String, String> status() {
    Result status = here.run("status", "--json").ok();
    Map<String, String> states = status.files("state");
    status
        .files("held")
        .forEach((name, held) -> states.merge(name, ", held: " + held, String::concat));
    return states;
  }

  private void assertNoStrayPlainText() {
    assertThat(Io.filesIn(root))
        .filteredOn(FileScenario::isPlain)
        .as("files with plain text")
        .allMatch(file -> isAmongFilesOf(here, file) || isAmongFilesOf(team.first(), file));
  }

  private static boolean isPlain(Path file) {
    return new String(Io.get(() -> Files.readAllBytes(file)), ISO_8859_1).contains(PLAIN);
  }

  /** Leaves out Git's own files, and staging folders. */
  private static boolean isAmongFilesOf(Shell clone, Path file) {
    String name = clone.directory().relativize(file).toString();
    return file.startsWith(clone.directory())
        && !name.startsWith(".git")
        && !name.contains(".ignoresync-tmp-");
  }

  private static Map<String, String> files(Shell clone) {
    return Io.filesIn(clone.directory()).stream()
        .filter(file -> isAmongFilesOf(clone, file))
        .map(file -> clone.directory().relativize(file).toString())
        .collect(Collectors.toMap(name -> name, name -> clone.mode(name) + " " + clone.read(name)));
  }
}
