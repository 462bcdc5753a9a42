package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CleanTest extends TwoMachines {
  @Test
  void deletesWhatIsStoredAndKeepsAndNamesTheRest() {
    a.write("edited.key", "1").write("mode.key", "1").write("old.key", "1").run("push").ok();
    b.run("pull").ok();
    a.write("old.key", "2").run("push").ok();
    b.write("edited.key", "mine")
        .chmod("mode.key", "rwx------")
        .write("new.key", "mine")
        .write("node_modules/.env", "not selected");
    Map<Path, Digest> before = Io.snapshot(temp);
    String planned = b.run("clean", "--dry-run").fails(3).out();
    assertThat(Io.snapshot(temp)).isEqualTo(before);

    assertThat(
            b.run("clean")
                .fails(3, "edited.key, mode.key, new.key", "--force")
                .prints("delete .env", "delete old.key")
                .out())
        .isEqualTo(planned);
    assertThat(b.git("ls-files", "-oi", "--exclude-standard").lines())
        .containsExactly("edited.key", "mode.key", "new.key", "node_modules/.env");
    assertThat(backedUp(b)).containsExactly("revision 4", "revision 3");
  }

  @Test
  void forceBacksUpWhatItDeletes() {
    b.write("new.key", "mine")
        .run("clean", "--force")
        .ok()
        .prints("delete new.key (not stored, so it is backed up)");
    b.run("undo").ok().printsOnly("restore .env", "restore new.key (held)");
    assertThat(b.read(".env") + b.read("new.key")).isEqualTo("A=1\nmine");
  }

  @Test
  void aCleanedFileIsNeverPrunedAndPullBringsItBack() {
    b.run("clean").ok();
    b.run("push", "--prune", "--yes").ok().says("Nothing to push.");
    b.run("pull").ok().printsOnly("write .env");
  }

  @Test
  void believesOnlyWhatItHasJustVerified() throws IOException {
    Path pack = team.packs().get(0);
    Io.flipByte(pack, 500);
    b.run("clean").fails(5, pack.toString());
    Files.delete(pack);
    b.run("clean", "--force").fails(5, "missing");
    Files.move(team.store(), temp.resolve("away"));
    b.run("clean").fails(6);
    assertThat(b.read(".env")).isEqualTo("A=1\n");
  }
}
