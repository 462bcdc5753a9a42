package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Io;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class HoldTest extends TwoMachines {
  @Test
  void aHeldEditStaysHereUntilItIsPushedByName() {
    b.write(".env", "A=local\n").write("x.key", "k").run("hold", ".env").ok();
    b.run("hold").ok().printsOnly(".env");
    b.run("status").ok().prints("Held (use \"git ignoresync hold --release\"):", "edited: .env");
    b.run("push", "--force", ".").ok().printsOnly("upload x.key").says("skipped .env: it is held");
    b.run("push", ".env").ok().printsOnly("upload .env");
    b.run("hold", "--json").ok().printsOnly("{\"held\":[]}");
  }

  @Test
  void releasingLetsTheNextPushTakeIt() {
    b.write("secrets/a", "1").write("secrets/b", "2").cd("secrets").run("hold", ".").ok();
    b.run("hold", "--release", "secrets/a").ok();
    b.run("push").ok().printsOnly("upload secrets/a");
  }

  @Test
  void aHeldFileIsNeverReplacedOrRemovedUnaskedAndBlocksNoPush() {
    a.write("id.key", "\0one").run("push").ok();
    b.run("pull").ok();
    b.run("hold", "id.key", ".env").ok();
    a.write("id.key", "\0two").run("push").ok();
    b.run("pull")
        .fails(3)
        .prints(
            "conflict id.key (held here, and different in the store; binary files are never"
                + " merged)");
    b.delete(".env")
        .write("x.key", "k")
        .run("push", "--prune", "--yes")
        .ok()
        .printsOnly("upload x.key");
    b.run("push", "id.key").fails(3);
    b.run("pull", "--overwrite").ok();
    b.run("hold").ok().printsOnly(".env", "id.key");
  }

  @Test
  void worksOfflineAndOutlivesTheBase() throws IOException {
    Files.move(team.store(), temp.resolve("away"));
    b.write(".env", "A=local\n").run("hold", ".env").ok();
    Files.move(temp.resolve("away"), team.store());
    b.run("rm", "--yes").ok();
    b.git("config", "ignoresync.identity", "renamed");
    b.run("set", ".env").ok();
    b.run("push").ok().says("it is held");
  }

  @Test
  void mistakesAndADamagedListPublishNothing() {
    b.run("hold", ".evn").fails(2, "Did you mean .env?");
    b.run("hold", ".gitignore").fails(2, "matches no selected or stored file");
    b.run("hold", "--release", ".env").fails(2, "matches no held file");
    b.run("hold", "--release").fails(2, "needs a PATH");
    b.write(".env", "A=local\n").run("hold", ".env").ok();
    Io.filesIn(b.path(".git/ignoresync")).stream()
        .filter(file -> file.toString().contains("held-"))
        .forEach(file -> Io.flipByte(file, 200));
    b.run("push").fails(1, "hold again");
    assertThat(a.revision()).isEqualTo(2);
  }
}
