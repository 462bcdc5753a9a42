package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.disk.Folders;
import dev.ignoresync.testing.Desktop;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.ServedPage;
import dev.ignoresync.testing.Shell;
import org.junit.jupiter.api.Test;

class PageIT extends TwoMachines {
  @Test
  void theInstalledProgramServesThePageOnLoopbackAndTidiesUpWhenStopped() {
    try (ServedPage page =
        new ServedPage(
            a.with("BROWSER", "true").through(Installation.launcher()).start("ui", "--json"))) {
      assertThat(page.url()).hasHost("127.0.0.1");
      assertThat(page.send("GET /app.js", page.headers(), "").head())
          .contains("200 ok", "text/javascript");
      Io.await("the browser's file", this::hasBrowsersFile);
    }

    assertThat(hasBrowsersFile()).isFalse();
  }

  @Test
  void theKeystoreIsAskedOnlyOnceAndTheStateIsStillReadAfresh() {
    try (Desktop desktop = new Desktop(team.cloneOn("c").through(Installation.launcher()))) {
      Shell c = desktop.withUnlockedKeyring().shell();
      c.answer(team.credential(), "activate").ok();
      try (ServedPage page = new ServedPage(c.start("ui", "--json", "--no-browser"))) {
        c.run("rotate").ok();
        desktop.lock();

        assertThat(Io.atOnce(4, i -> page.call("keys").object().getAsJsonArray("keys").size()))
            .containsOnly(2);
      }
    }
  }

  private boolean hasBrowsersFile() {
    return Io.get(() -> Folders.list(a.path(".git/ignoresync"))).stream()
        .anyMatch(file -> file.toString().endsWith(".html"));
  }
}
