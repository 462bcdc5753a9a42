package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.disk.Folders;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Steps;
import dev.ignoresync.testing.Steps.Fate;
import dev.ignoresync.testing.Steps.Kind;
import dev.ignoresync.testing.Steps.Step;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A command and the world that it starts in, which can be put back for one fault after another. */
abstract class Scenario {
  /** Every file's content has this in it, so that plain text can be found anywhere. */
  static final String PLAIN = "plain-text";

  final Path root;
  final Team team;

  /** Where the command runs. */
  final Shell here;

  private final String[] command;
  private boolean gitDirIsElsewhere;
  private List<Step> steps = List.of();

  Scenario(Path root, Team team, Shell here, String... command) {
    this.root = root;
    this.team = team;
    this.here = here;
    this.command = command;
  }

  /** Takes note of how things are before the command. */
  abstract void noteStart();

  /** Takes note of what the command leaves when nothing goes wrong. */
  abstract void noteEnd();

  /**
   * Checks what a command left that may have been cut short, then that running it again ends well.
   */
  abstract void assertRecovers(Result result, boolean statusFirst);

  /** Makes the Git directory seem to be on another file system, and leaves out its own steps. */
  Scenario acrossFileSystems() {
    gitDirIsElsewhere = true;
    return this;
  }

  /** Runs the command once without a fault, to learn its steps and its result. */
  Scenario rehearse() {
    noteStart();
    copy(root, root.resolveSibling("start"));
    List<Step> seen = new ArrayList<>();
    Result result =
        run(
            step -> {
              seen.add(step);
              return Fate.PROCEED;
            });
    steps = List.copyOf(seen);
    assertThat(steps)
        .extracting(Step::kind)
        .as("steps of %s", result.ok())
        .contains(Kind.CREATE, Kind.WRITE, Kind.SYNC, Kind.RENAME);
    noteEnd();
    return this;
  }

  List<Step> steps() {
    return steps;
  }

  String[] command() {
    return command.clone();
  }

  void reset() {
    Io.run(() -> Folders.deleteTree(root));
    copy(root.resolveSibling("start"), root);
  }

  Result run(Function<Step, Fate> decide) {
    Path gitDir = here.path(".git");
    return Steps.run(
        here,
        root,
        step -> {
          if (!gitDirIsElsewhere) {
            return decide.apply(step);
          } else if (step.source().startsWith(gitDir) && !step.path().startsWith(gitDir)) {
            return Fate.EXDEV;
          }
          return step.path().startsWith(gitDir) ? Fate.PROCEED : decide.apply(step);
        },
        command);
  }

  private static void copy(Path from, Path to) {
    Programs.run(
            from, Map.of(), new byte[0], List.of(Programs.require("cp"), "-a", ".", to.toString()))
        .ok();
  }
}
