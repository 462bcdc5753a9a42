package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A clone with the installed program and no files of its own, and two files in the store. */
abstract class Lending {
  /** Says that it has started, and waits to be told to end. Its argument names both files. */
  static final String WAIT = "touch ../$0.started; while [ ! -e ../$0.end ]; do sleep 0.05; done";

  @TempDir Path temp;
  Team team;
  Shell b;
  private final List<Process> started = new ArrayList<>();

  @BeforeEach
  void storeTwoFiles() {
    team = Team.onFolder(temp);
    team.first()
        .write(".env", "A=stored\n")
        .chmod(".env", "rw-------")
        .write("secrets/deep/id", "key")
        .run("push")
        .ok();
    b = team.join("b").through(Installation.launcher());
  }

  @AfterEach
  void endRuns() {
    started.forEach(
        run -> {
          run.descendants().forEach(ProcessHandle::destroyForcibly);
          run.destroyForcibly();
        });
  }

  /** Starts a run of a script that ends with {@link #WAIT}, and returns once it waits. */
  Process start(Shell shell, String name, String script) {
    Process run = shell.start("run", "--", "sh", "-c", script, name);
    started.add(run);
    Io.await(name, () -> Files.exists(b.path("../" + name + ".started")));
    return run;
  }

  int end(String name, Process run) {
    b.write("../" + name + ".end", "");
    return run.onExit().join().exitValue();
  }

  /** Everything in the work tree, empty folders too. */
  List<String> listing() {
    return b.exec("sh", "-c", "find . -name .git -prune -o -print | sort").out().lines().toList();
  }

  void assertNothingIsLent() {
    assertThat(listing()).containsExactly(".", "./.gitignore");
  }
}
