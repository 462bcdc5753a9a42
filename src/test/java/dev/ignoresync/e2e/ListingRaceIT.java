package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Programs;
import org.junit.jupiter.api.Test;

class ListingRaceIT extends TwoMachines {
  @Test
  void anUnignoredFileThatIsAwayDuringOneListingIsNotUploaded() {
    a.write("notes.txt", "private").run("set", "--add", "*.txt").ok();
    a.write(
            "../bin/git",
            """
            #!/bin/sh
            case "$*" in *--cached*) [ -e ../raced ] || mv notes.txt ../raced ;; esac
            '%s' "$@"
            status=$?
            [ -e notes.txt ] || cp ../raced notes.txt
            exit $status
            """
                .formatted(Programs.require("git")))
        .chmod("../bin/git", "rwx------");
    a.with("PATH", a.path("../bin") + ":" + a.variables().get("PATH"))
        .through(Installation.launcher())
        .run("push")
        .ok()
        .says("skipped notes.txt");
    assertThat(a.path("../raced")).exists();
    assertThat(a.storedPaths()).containsExactly(".env");
  }
}
