package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.disk.FileSystemSync;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Programs;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A pull of many files syncs and renames them in bulk, and is as durable as one of a few. */
class ManyFilesIT extends TwoMachines {
  private static final int FILES = 600;

  @BeforeEach
  void pushMany() {
    for (int file = 0; file < FILES; file++) {
      a.write("secrets/" + file % 7 + "/" + file, file == 1 ? "" : "content " + file);
    }
    a.chmod("secrets/0/0", "r--------").chmod("secrets/2/2", "rwxr-x---").run("push").ok();
    Programs.assume(
        FileSystemSync.isPossibleIn(temp), "this system has no bulk sync in its temp folder");
  }

  @Test
  void oneSyncComesAfterTheLastWriteAndBeforeTheFirstRename() {
    List<String> calls = tracedPull();
    int sync = calls.indexOf("syncfs");
    assertThat(sync)
        .isGreaterThan(calls.lastIndexOf("pwrite64"))
        .isGreaterThan(calls.lastIndexOf("chmod"))
        .isLessThan(calls.indexOf("rename"));
    assertThat(Collections.frequency(calls, "fsync")).isLessThan(10);
  }

  @Test
  void ifThatFailsEachFileIsSyncedAlone() {
    List<String> calls = tracedPull("-e", "inject=syncfs:error=EIO");
    assertThat(Collections.frequency(calls.subList(0, calls.indexOf("rename")), "fsync"))
        .isGreaterThanOrEqualTo(FILES);
  }

  /** The calls that touch the staged files, in order. */
  private List<String> tracedPull(String... more) {
    Path log = temp.resolve("trace");
    b.through(
            Stream.of(
                    List.of(
                        Programs.require("strace"),
                        "-f",
                        "-qq",
                        "-y",
                        "-o",
                        log.toString(),
                        "-e",
                        "trace=/^(syncfs|fsync|pwrite64|f?chmod|rename)"),
                    List.of(more),
                    List.of(Installation.launcher()))
                .flatMap(List::stream)
                .toArray(String[]::new))
        .run("pull")
        .ok();
    assertThat(b.states())
        .hasSize(FILES + 1)
        .allSatisfy((path, state) -> assertThat(state).isEqualTo("in-sync"));
    return b.read(log.toString())
        .lines()
        .filter(line -> line.contains("/staging"))
        .map(
            line ->
                line.replaceFirst("^\\d+ +(\\w+)\\(.*", "$1")
                    .replace("fchmod", "chmod")
                    .replaceFirst("at2?$", ""))
        .toList();
  }
}
