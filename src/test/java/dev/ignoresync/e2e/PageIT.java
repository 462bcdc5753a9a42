package dev.ignoresync.e2e;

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
      // All of 127/8 is this machine, so a server bound to every address would answer here.
      assertThatThrownBy(() -> new Socket().connect(new InetSocketAddress("127.0.0.2", url.getPort()), 2_000)).isInstanceOf(IOException.class);
      Io.await("the browser's file", this::hasBrowsersFile);
    } finally {
      ui.destroy();
    }

    assertThat(ui.waitFor()).isEqualTo(143);
    assertThat(hasBrowsersFile()).isFalse();
  }

  private boolean hasBrowsersFile() {
    return Io.get(() -> Folders.list(a.path(".git/ignoresync"))).stream().anyMatch(file -> file.toString().endsWith(".html"));
  }
}
