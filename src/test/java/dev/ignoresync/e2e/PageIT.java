package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import java.io.InputStream;
import java.net.URI;
import org.junit.jupiter.api.Test;

class PageIT extends TwoMachines {
  @Test
  void theInstalledProgramServesThePageOnLoopbackAndTidiesUpWhenStopped() throws Exception {
    Process ui = a.with("BROWSER", "true").through(Installation.launcher()).start("ui", "--json");
    try {
      String line = ui.inputReader(UTF_8).readLine();
      URI url = URI.create(JsonParser.parseString(line).getAsJsonObject().get("url").getAsString());
      try (InputStream script = url.resolve("/app.js").toURL().openStream()) {
        assertThat(script).asString(UTF_8).contains("takeToken");
      }
      assertThat(url).hasHost("127.0.0.1");
      Io.await("the browser's file", this::hasBrowsersFile);
    } finally {
      ui.destroy();
    }

    assertThat(ui.waitFor()).isEqualTo(143);
    assertThat(hasBrowsersFile()).isFalse();
  }

  private boolean hasBrowsersFile() {
    return Io.get(() -> Folders.list(a.path(".git/ignoresync"))).stream()
        .anyMatch(file -> file.toString().endsWith(".html"));
  }
}
