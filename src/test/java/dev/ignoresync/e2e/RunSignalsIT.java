package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Pause;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import dev.ignoresync.testing.Terminal;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunSignalsIT extends Lending {
  /** Counts signals, takes its time to shut down, and shows that it still has the file then. */
  private static final String COUNT =
      "trap 'echo signal >> ../seen' INT TERM HUP; touch ../$0.started; while [ ! -e ../seen ]; do"
          + " sleep 0.05; done; for i in 1 2 3 4 5 6 7 8 9 10; do sleep 0.1; done; cat .env >>"
          + " ../seen; exit 9";

  @ParameterizedTest
  @CsvSource({"TERM, process", "HUP, process", "INT, process", "TERM, group", "INT, group"})
  void theChildGetsASignalOnceAndTimeToShutDown(String signal, String target) {
    Process run =
        start(
            b.through(
                Programs.require("setsid"), "env", "--default-signal", Installation.launcher()),
            "run",
            COUNT);
    b.exec(
            "sh",
            "-c",
            "kill -s " + signal + " -- " + (target.equals("group") ? "-" : "") + run.pid())
        .ok();
    assertThat(run.onExit().join().exitValue()).isEqualTo(9);
    assertThat(b.read("../seen")).isEqualTo("signal\nA=stored\n");
    assertNothingIsLent();
  }

  @Test
  void aChildThatDiesOfTheSignalGivesItsStatus() {
    Process run = start(b, "run", WAIT);
    run.toHandle().destroy();
    assertThat(run.onExit().join().exitValue()).isEqualTo(143);
    assertNothingIsLent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"git ignoresync", "ignoresync"})
  void aReplOnATerminalGetsEachCtrlCOnceAndKeepsItsFiles(String program) {
    b.write(
        "../repl",
        """
        [ -t 0 ] && [ -t 1 ] && echo on a terminal
        trap 'n=$((n + 1)); echo "interrupt $n"' INT
        echo ready
        until [ "$line" = quit ]; do read -r line; done
        cat .env
        """);
    try (Terminal terminal =
        new Terminal(
            Installation.on(b), "exec env --default-signal " + program + " run -- sh ../repl")) {
      terminal.await("ready");
      for (int i = 1; i <= 2; i++) {
        terminal.type("\003");
        terminal.await("interrupt " + i);
        Pause.of(Duration.ofSeconds(1));
      }
      terminal.type("quit\n");
      assertThat(terminal.awaitExit())
          .contains("on a terminal", "A=stored")
          .doesNotContain("interrupt 3");
    }
    assertNothingIsLent();
  }

  @Test
  @ExtendWith(AwsEmulator.class)
  void aSignalDuringTheDownloadLeavesNoPlainText(AwsEndpoint aws, @TempDir Path root) {
    Team onAws = Team.onAws(root, aws.url());
    onAws.first().write(".env", "A=1\n").run("push").ok();
    onAws.first().write("late.key", "k").run("push").ok();
    Shell b = onAws.join("c").with("IGNORESYNC_TIMEOUT", "600").through(Installation.launcher());
    // One of the two packs does not come until the endpoint is closed.
    aws.once(
        "GET pack",
        request -> {
          Pause.of(Duration.ofMinutes(10));
          return AwsEndpoint.Answer.DROP;
        });
    Process run = b.start("run", "true");
    Io.await("staging", () -> !Io.filesIn(b.path(".git/ignoresync/staging")).isEmpty());
    run.toHandle().destroy();
    assertThat(run.onExit().join().exitValue()).isEqualTo(143);
    assertThat(b.path(".git/ignoresync/staging")).doesNotExist();
  }

  @Test
  void aSignalThatKillsGitDuringTheCleanUpDoesNotStopIt() {
    b.write(
            "../bin/git",
            "#!/bin/sh\n"
                + "if [ \"$1\" = ls-files ] && rm ../kill-git 2>/dev/null; then kill -KILL $$; fi\n"
                + "exec "
                + Programs.require("git")
                + " \"$@\"\n")
        .chmod("../bin/git", "rwx------");
    b.with("PATH", b.path("../bin") + ":" + b.variables().get("PATH"))
        .run("run", "touch", "../kill-git")
        .ok();
    assertThat(b.path("../kill-git")).doesNotExist();
    assertNothingIsLent();
  }
}
