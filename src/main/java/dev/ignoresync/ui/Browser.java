package dev.ignoresync.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.process.ChildEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Opens the page in the user's browser. Every user of a machine can read a process's arguments, so
 * the browser is given an owner-only file that forwards to the address with the token.
 */
public final class Browser implements AutoCloseable {
  private static final String BY_HAND = "; open the address above yourself";

  private final Path file;
  private final Map<String, String> variables;
  private final Observer observer;
  private final Thread atExit = new Thread(this::deleteFile);

  /** {@code folder} is where only this user can look. */
  public Browser(Path folder, Map<String, String> variables, Observer observer) {
    this.file = folder.resolve("open-" + RandomId.next() + ".html");
    this.variables = variables;
    this.observer = observer;
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  /** May not return until the browser ends. One that cannot be opened costs only a warning. */
  public void open(Server server) throws InterruptedException {
    List<String> opener = opener();
    if (opener.isEmpty()) {
      observer.warning("there is no display to open a browser on" + BY_HAND);
      return;
    }
    try {
      Audience.OWNER.createFolders(Durable.parentOf(file));
      Durable.write(
          file,
          UTF_8.encode(
              "<!doctype html><title>ignoresync</title><meta http-equiv=\"refresh\""
                  + " content=\"0;url="
                  + server.url()
                  + "\">\n"),
          Audience.OWNER);
      server.onFirstVisit(this::deleteFile);

      if (start(opener).waitFor() != 0) {
        observer.warning(opener.get(0) + " could not open a browser" + BY_HAND);
      }
    } catch (IOException e) {
      observer.warning("cannot open a browser with " + opener.get(0) + BY_HAND);
      observer.detail(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    deleteFile();
    Runtime.getRuntime().removeShutdownHook(atExit);
  }

  private Process start(List<String> opener) throws IOException {
    List<String> command = new ArrayList<>(opener);
    command.add(file.toUri().toASCIIString());
    // In a session of its own, a browser that this starts outlives the Ctrl-C that ends the page.
    if (Files.isExecutable(Path.of("/usr/bin/setsid"))) {
      command.add(0, "/usr/bin/setsid");
    }
    Process process =
        ChildEnvironment.set(new ProcessBuilder(command), variables)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    process.getOutputStream().close();
    return process;
  }

  private List<String> opener() {
    String system = System.getProperty("os.name");
    if (isSet("BROWSER")) {
      return List.of(variables.getOrDefault("BROWSER", ""));
    } else if (system.startsWith("Mac")) {
      return List.of("open");
    } else if (system.startsWith("Windows")) {
      return List.of("rundll32", "url.dll,FileProtocolHandler");
    }
    return isSet("DISPLAY") || isSet("WAYLAND_DISPLAY") ? List.of("xdg-open") : List.of();
  }

  private boolean isSet(String name) {
    return !variables.getOrDefault(name, "").isBlank();
  }

  private void deleteFile() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      observer.warning("cannot delete " + file + ": " + DiskErrors.reason(e));
    }
  }
}
