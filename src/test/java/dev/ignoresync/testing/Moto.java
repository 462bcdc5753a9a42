package dev.ignoresync.testing;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Starts moto's server on loopback: the one on PATH, else one in a cached virtual environment. */
final class Moto {
  private static final String VERSION = "5.2.5";

  private Moto() {}

  static AwsEmulator.Running start() {
    return Io.get(
        () -> {
          Path program = Programs.find("moto_server").orElseGet(() -> Io.get(Moto::install));
          int port;
          try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
          }
          String url = "http://127.0.0.1:" + port;
          Path home = Files.createDirectories(Path.of("target", "moto").toAbsolutePath());
          Map<String, String> variables = new HashMap<>(AwsEmulator.variables(url));

          variables.putAll(Map.of("PATH", System.getenv("PATH"), "HOME", home.toString()));
          Process server =
              Programs.builder(
                      home,
                      variables,
                      List.of(program.toString(), "-H", "127.0.0.1", "-p", Integer.toString(port)))
                  .redirectErrorStream(true)
                  .redirectOutput(home.resolve("log").toFile())
                  .start();
          Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
          for (int tries = 0; !answers(url); tries++) {
            Programs.assume(
                server.isAlive() && tries < 600, "moto did not start; see " + home.resolve("log"));
            Thread.sleep(100);
          }
          return new AwsEmulator.Running(url, server::destroy);
        });
  }

  /** The first request also makes moto load its services, which takes seconds. */
  private static boolean answers(String url) {
    try {
      return ((HttpURLConnection) URI.create(url).toURL().openConnection()).getResponseCode() > 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static Path install() throws IOException {
    Path home = Path.of(System.getProperty("user.home"));
    Path cache =
        Path.of(System.getenv().getOrDefault("XDG_CACHE_HOME", home.resolve(".cache").toString()));
    Path venv = cache.resolve("ignoresync-tests/moto-" + VERSION);
    Path done = venv.resolve("installed");
    if (!Files.exists(done)) {
      Map<String, String> variables = new HashMap<>(System.getenv());
      variables.put("HOME", home.toString());
      for (List<String> command :
          List.of(
              List.of(Programs.require("python3"), "-m", "venv", "--clear", venv.toString()),
              List.of(
                  venv.resolve("bin/pip").toString(),
                  "install",
                  "--quiet",
                  "moto[server]==" + VERSION))) {
        Result result = Programs.run(home, variables, new byte[0], command);
        Programs.assume(result.code() == 0, "cannot install moto: " + result);
      }
      Files.createFile(done);
    }
    return venv.resolve("bin/moto_server");
  }
}
