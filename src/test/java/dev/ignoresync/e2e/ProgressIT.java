package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Terminal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProgressIT extends TwoMachines {
  @Test
  void aLongTransferShowsItsRateAndTimeLeftOnATerminalOnly() {
    byte[] large = new byte[20 << 20];
    new Random(1).nextBytes(large);
    try (Terminal terminal =
        new Terminal(Installation.on(a.write("large.bin", large)), "git ignoresync push")) {
      assertThat(terminal.awaitExit())
          .containsPattern(
              "Pushing 100% \\[=+\\] 20/20 MiB \\(0:00:\\d\\d / 0:00:00\\) +\\S+ MiB/s")
          .endsWith("Pushed 1 change as revision 3.\n");
    }
    try (Terminal terminal = new Terminal(Installation.on(b), "git ignoresync pull")) {
      assertThat(terminal.awaitExit()).containsPattern("Pulling 100% \\[=+\\] 20/20 MiB");
    }
    assertThat(Installation.on(b.delete("large.bin")).run("pull").ok().err())
        .isEqualTo("Pulled 1 change from revision 3.\n");
  }
}
