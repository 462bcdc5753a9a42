package dev.ignoresync.e2e;

import static dev.ignoresync.e2e.Scenario.PLAIN;

import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The commands that write, each in a world where it has every kind of work to do. */
enum Scenarios {
  PUSH,
  PULL,

  PULL_ACROSS_FILE_SYSTEMS,
  PULL_OF_NEW_FOLDER,
  RUN,
  RUN_ACROSS_FILE_SYSTEMS,
  CLEAN_UP_OF_KILLED_RUN,
  CLEAN,
  UNDO,
  RESTORE,
  ROTATE,
  BOOTSTRAP;

  /** An edit of {@code .env} that is in no store, and that merges with the stored one. */
  private static final String EDIT = "A=" + PLAIN + "-mine\nB=2\nC=3\n";

  Scenario setUp(Path temp) {
    Path root = Io.get(temp::toRealPath).resolve("world");
    return build(root).rehearse();
  }

  private Scenario build(Path root) {
    if (this == BOOTSTRAP) {
      Team team = new Team(root, UnaryOperator.identity());
      return new KeyScenario(
          root, team, team.cloneOn("b"), "bootstrap", "--folder", team.store().toString());
    }
    Team team = Team.onFolder(root);
    Shell a = team.first();
    Shell b = team.join("b");
    a.write(".env", "A=" + PLAIN + "\nB=2\nC=3\n").chmod(".env", "rw-------");
    a.write("a.key", PLAIN + " a").write("old.key", PLAIN + " old").run("push").ok();
    b.run("pull").ok();
    if (this == ROTATE) {
      return new KeyScenario(root, team, b, "rotate");
    } else if (this == PUSH) {
      change(b);
      return new FileScenario(root, team, b, List.of(), "push", "--prune", "--yes");
    }
    for (int file = 0; this == PULL_OF_NEW_FOLDER && file < 32; file++) {
      a.write("secrets/many/" + file, PLAIN + " " + file);
    }
    change(a).run("push", "--prune", "--yes").ok();
    b.write(".env", EDIT);
    Function<String, Scenario> of =
        command -> new FileScenario(root, team, b, List.of(EDIT), command.split(" ", -1));
    switch (this) {
      case UNDO -> b.run("pull", "--overwrite").ok();
      case RESTORE -> b.run("pull").ok();
      case CLEAN_UP_OF_KILLED_RUN ->
          b.through(Installation.launcher())
              .run("run", "--", "sh", "-c", "kill -9 $PPID")
              .exits(137);
      default -> {}
    }
    return switch (this) {
      case PULL, PULL_OF_NEW_FOLDER -> of.apply("pull");

      case PULL_ACROSS_FILE_SYSTEMS -> of.apply("pull --overwrite").acrossFileSystems();
      case RUN -> of.apply("run -- test -s secrets/deep/new");
      case RUN_ACROSS_FILE_SYSTEMS ->
          of.apply("run -- test -s secrets/deep/new").acrossFileSystems();
      case CLEAN_UP_OF_KILLED_RUN -> of.apply("status");
      case CLEAN -> of.apply("clean --force");
      case UNDO -> of.apply("undo");
      default -> of.apply("restore --revision 2");
    };
  }

  private static Shell change(Shell clone) {
    return clone
        .write(".env", "A=" + PLAIN + "\nB=2\nC=theirs\n")
        .write("a.key", PLAIN + " newer")
        .chmod("a.key", "r--------")
        .write("secrets/deep/new", PLAIN + " new")
        .delete("old.key");
  }
}
