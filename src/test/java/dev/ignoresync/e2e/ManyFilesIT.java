package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Programs;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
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
  }

  @Test
  void eachFileIsSyncedAfterOneBulkSyncAndBeforeTheFirstRename() {
    List<String> calls = tracedPull();
    assertThat(calls.indexOf("syncfs")).isGreaterThan(calls.lastIndexOf("pwrite64"));
    assertThat(
            Collections.frequency(
                calls.subList(calls.indexOf("syncfs"), calls.indexOf("rename")), "fsync"))
        .isEqualTo(FILES);
  }

  /** The calls that touch the staged files, in order. */
  private List<String> tracedPull() {
    Path log = temp.resolve("trace");
    b.through(
            Programs.require("strace"),
            "-f",
            "-qq",
            "-y",
            "-o",
            log.toString(),
            "-e",
            "trace=/^(syncfs|fsync|pwrite64|rename)",
            Installation.launcher())
        .run("pull")
        .ok();
    assertThat(b.states())
        .hasSize(FILES + 1)
        .allSatisfy((path, state) -> assertThat(state).isEqualTo("in-sync"));
    return b.read(log.toString())
        .lines()
        .filter(line -> line.contains("/staging"))
        .map(line -> line.replaceFirst("^\\d+ +(\\w+)\\(.*", "$1").replaceFirst("at2?$", ""))
        .toList();
  }
}
