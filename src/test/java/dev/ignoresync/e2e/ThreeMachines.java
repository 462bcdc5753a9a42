package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.device.Environment;
import dev.ignoresync.folder.FolderStore;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.store.Backend;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import dev.ignoresync.vault.Head;
import dev.ignoresync.vault.History;
import dev.ignoresync.vault.Vault;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Three machines on one folder Environment, and what their users can do to it. */
final class ThreeMachines {
  static final List<String> FILES = List.of(".env", "app/.env.local", "id.key");

  /** Edits, pushes and pulls are listed more than once, so that they come more often. */
  enum Act {
    EDIT,
    EDIT_AGAIN,
    EDIT_OTHER_KEY,
    EDIT_AND_PUSH,
    DELETE,
    PUSH,
    PUSH_FORCE,
    PRUNE,
    PULL,
    PULL_AGAIN,
    PULL_TAKING,
    PULL_KEEPING,
    CLEAN,
    CLEAN_FORCE,
    UNDO,
    ROTATE,
    GC,
    GC_KEEP
  }

  record Step(int machine, Act act, int file) {}

  private final Team team;
  private final List<Shell> machines;
  private final Writings writings = new Writings();
  private final Consumer<String> seen;
  private String credential;

  /** {@code seen} hears what each command did, for the count of what a run covered. */
  ThreeMachines(Path root, Consumer<String> seen) {
    this.seen = seen;
    this.team = Team.onFolder(root);
    this.credential = team.credential();
    this.machines = List.of(team.first(), team.join("b"), team.join("c"));
    FILES.forEach(
        file ->
            team.first()
                .write(file, "ONE=" + writings.next() + "\n\nTWO=" + writings.next() + "\n"));
    team.first().run("push").ok();
    machines.forEach(machine -> machine.run("pull").ok());
  }

  void take(Step step) {
    Shell at = machines.get(step.machine());
    String file = FILES.get(step.file());
    switch (step.act()) {
      case EDIT, EDIT_AGAIN -> edit(at, file, "ONE");
      case EDIT_OTHER_KEY -> edit(at, file, "TWO");
      case EDIT_AND_PUSH -> run(edit(at, file, "OWN" + step.machine()), "", "push");
      case DELETE -> {
        writings.drop(textOf(at, file));
        at.delete(file);
      }
      case PUSH -> run(at, "", "push");
      case PUSH_FORCE -> run(at, "", "push", "--force");
      case PRUNE -> run(at, "", "push", "--prune", "--yes");
      case PULL, PULL_AGAIN -> run(at, "", "pull");
      case PULL_TAKING -> run(at, "ya\n", "pull");
      case PULL_KEEPING -> run(at, "ka\n", "pull");
      case CLEAN -> run(at, "", "clean");
      case CLEAN_FORCE -> run(at, "", "clean", "--force");
      case UNDO -> assertThat(at.run("undo").neverShows("unexpected").code()).isIn(0, 1, 2, 3);
      case ROTATE -> rotate(at);
      case GC -> at.run("gc").ok();
      case GC_KEEP -> dropHistory(at, 1 + step.file());
    }
    requireNothingLost();
  }

  /** Everyone settles for their own side in turn. After that, all must have the store's files. */
  void converge() {
    for (Shell machine : machines) {
      machine.run("hold", "--release", ".").ok();
      run(machine, "ka\n", "pull");
      machine.run("push", "--force").ok();
    }
    machines.forEach(machine -> machine.run("pull").ok());
    Shell fresh = team.cloneOn("fresh").with("IGNORESYNC_CREDENTIAL", credential);
    fresh.run("pull").ok();
    for (Shell machine : machines) {
      assertThat(machine.states().values()).allMatch("in-sync"::equals);
      FILES.forEach(file -> assertThat(textOf(machine, file)).isEqualTo(textOf(fresh, file)));
    }
    fresh.run("check", "--deep").ok();
    requireNothingLost();
  }

  private Shell edit(Shell at, String file, String key) {
    String before = textOf(at, file);
    Matcher line = Pattern.compile("(?m)^" + key + "=.*$").matcher(before);
    String fresh = key + "=" + writings.next();
    if (line.find()) {
      writings.drop(line.group());
      return at.write(file, line.replaceFirst(fresh));
    }
    return at.write(file, before + fresh + "\n");
  }

  private void run(Shell at, String answers, String... args) {
    Result result =
        at.answer(
            answers, Stream.concat(Stream.of(args), Stream.of("--json")).toArray(String[]::new));
    assertThat(result.code()).as("%s", result).isIn(0, 3);
    result.files("action").values().forEach(action -> seen.accept(args[0] + " " + action));
  }

  private void rotate(Shell at) {
    credential = at.run("rotate").ok().out().strip();
    at.run("rewrap").ok();
    machines.forEach(machine -> machine.answer(credential + "\n", "activate").ok());
    seen.accept("rotation");
  }

  /** Whoever drops history gives up what only that history holds, and nothing else. */
  private void dropHistory(Shell at, int keep) {
    Set<String> elsewhere =
        Writings.marksIn(places(keep).stream().map(Supplier::get).collect(Collectors.joining()));
    writings.keepOnly(elsewhere::contains);
    at.run("gc", "--keep", Integer.toString(keep)).ok();
    seen.accept("gc --keep");
  }

  private void requireNothingLost() {
    assertThat(writings.missingFrom(places(Integer.MAX_VALUE)))
        .as("in no work tree, revision or backup")
        .isEmpty();
  }

  private List<Supplier<String>> places(int revisions) {
    List<Supplier<String>> places = new ArrayList<>();
    machines.forEach(machine -> FILES.forEach(file -> places.add(() -> textOf(machine, file))));
    machines.forEach(machine -> places.add(() -> String.join("", TwoMachines.backedUp(machine))));
    places.add(() -> stored(revisions));
    return places;
  }

  /** The contents of the newest revisions, read from the store and verified. */
  private String stored(int revisions) {
    Environment environment = team.first().stateFile().load().require(Environment.DEFAULT_NAME);
    Vault vault =
        new Vault(
            new Backend(new FolderStore(team.store()), Optional.empty()),
            environment.keys(),
            new RepositoryId(team.head().getParent().getFileName().toString()));
    Head head = vault.head().fetch(null).orElseThrow().head();
    List<History.Item> items = head.history().items();
    Queue<String> texts = new ConcurrentLinkedQueue<>();
    for (History.Item item : items.subList(Math.max(0, items.size() - revisions), items.size())) {
      Manifest manifest = vault.requireRevision(head, item.number()).manifest();
      vault.download(
          head,
          manifest,
          manifest.packs().keySet(),
          piece -> texts.add(UTF_8.decode(piece.data()).toString()));
    }
    return String.join("", texts);
  }

  private static String textOf(Shell machine, String file) {
    return Files.exists(machine.path(file)) ? machine.read(file) : "";
  }
}
