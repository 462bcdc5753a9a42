package dev.ignoresync.cli;

import dev.ignoresync.admin.Finding;
import dev.ignoresync.device.Environment;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.ui.Browser;
import dev.ignoresync.ui.Server;
import dev.ignoresync.ui.Workplace;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "ui",
    abbreviateSynopsis = true,
    description = {
      "Show this repository's files, changes and history in a browser.",
      "Serves a page to this machine alone, and prints its address. Whoever has that address can"
          + " read the files, until you stop the command with Ctrl-C."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync ui",
      "  git ignoresync ui --port 8800 --no-browser"
    })
final class UiCommand implements Subcommand {
  @Option(names = "--port", paramLabel = "N", description = "The port (default: any free one).")
  int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  boolean noBrowser;

  private record Wired(Wiring wiring) implements Workplace {
    static Wired afresh(Wiring first) {
      Wiring wiring = first.afresh();
      wiring.finishInterruptedRun();
      return new Wired(wiring);
    }

    @Override
    public Replica replica(Observer observer) {
      return wiring.replica(observer);
    }

    @Override
    public Author author() {
      return wiring.author();
    }

    @Override
    public Environment environment() {
      return wiring.environment();
    }

    @Override
    public List<Finding> check(boolean deep) {
      return CheckCommand.findings(wiring, deep);
    }

    @Override
    public void finish() {
      wiring.renewStamp();
    }
  }

  @Override
  public void run(Wiring wiring) {
    if (port < 0 || port > 65_535) {
      throw Failure.usage(
          port + " is not a port", "Give one from 1 to 65535, or leave --port out.");
    }
    Output output = wiring.output();
    Path records;
    // What would stop every request is said here, before there is a page.
    try (Replica replica = wiring.replica()) {
      records = replica.tree().recordFolder();
    }
    try (Server server = new Server(port, () -> Wired.afresh(wiring), output);
        Browser browser =
            new Browser(
                records, RunCommand.usersVariables(wiring.invocation().variables()), output)) {
      output.data(server.url());
      output.json(() -> Json.object("url", server.url()));
      output.flush();
      output.note("Keep this address to yourself. Stop with Ctrl-C.");
      if (!noBrowser) {
        browser.open(server);
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
