package dev.ignoresync.e2e;

import static dev.ignoresync.e2e.Markers.CONTENT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Watches the program's system calls, which also show what exists only for a moment. */
class LeakIT {
  @TempDir Path temp;

  @Test
  void noSecretIsAnArgumentOrIsWrittenOutsideTheClone() {
    String strace = Programs.require("strace");
    Team team = Team.onFolder(temp.resolve("world"));
    Path log = temp.resolve("calls");
    Shell a = team.first();
    Shell traced =
        a.through(
            strace,
            "-f",
            "--seccomp-bpf",
            "-qq",
            "-y",
            "-s",
            "1000000",
            "-A",
            "-o",
            log.toString(),
            "-e",
            "trace=execve,openat,mkdirat,?mkdir,write,writev,pwrite64,sendto",
            Installation.launcher());
    a.write(".env", "A=" + CONTENT + "\nB=1\nC=1\n");
    traced.run("push").ok();
    a.write(".env", "A=" + CONTENT + "-edit\n");
    traced.run("run", "--", "true").ok();
    traced
        .with("IGNORESYNC_CREDENTIAL", team.credential())
        .run("run", "--env-file", ".env", "--", "true")
        .ok();
    traced.run("pull", "--overwrite").ok();
    traced.run("undo").ok();
    traced.answer(a.run("rotate").ok().out(), "activate").ok();

    List<String> calls = Io.get(() -> Files.readAllLines(log, ISO_8859_1));
    List<String> secrets = new ArrayList<>(Markers.keysOf(a));
    secrets.addAll(Markers.formsOf(CONTENT));
    assertThat(calls)
        .filteredOn(call -> call.contains(" execve("))
        .anyMatch(call -> call.contains("\"ls-files\""))
        .allSatisfy(call -> Markers.assertAbsent(call, call, secrets));
    assertThat(calls)
        .filteredOn(
            call ->
                call.contains("O_CREAT")
                    || call.contains("O_TMPFILE")
                    || call.matches("\\d+ +mkdir.*"))
        .filteredOn(call -> !call.contains("\"/dev/null\"") && !call.contains("\"/proc/self/"))
        .as("what was made")
        .isNotEmpty()
        .allMatch(call -> call.contains("\"" + team.store().getParent() + "/"));
    // Java hands a child its variables through a pipe.
    assertThat(calls)
        .filteredOn(
            call ->
                secrets.stream().anyMatch(call::contains)
                    && !call.matches("\\d+ +write\\(\\d+<pipe:.*"))
        .as("where plain text went")
        .isNotEmpty()
        .allMatch(call -> call.contains("<" + a.path(".git/ignoresync/staging") + "/"));
  }
}
