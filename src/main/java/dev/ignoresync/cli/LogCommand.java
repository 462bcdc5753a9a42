package dev.ignoresync.cli;

import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Log;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.vault.History;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "log",
    abbreviateSynopsis = true,
    description = {
      "List the revisions, newest first.",
      "Shows each one's number, time, author, host and changed paths."
    },
    footer = {"", "Examples:", "  git ignoresync log .env"})
final class LogCommand implements Subcommand {
  @Parameters(
      paramLabel = "PATH",
      description = "Only revisions that changed these files or folders.")
  List<String> paths = new ArrayList<>();

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    List<Log.Line> lines;
    try (Replica replica = wiring.replica()) {
      lines = Log.of(replica, wiring.scope(replica, paths));
    }
    output.json(() -> Json.object("revisions", lines.stream().map(LogCommand::toJson).toList()));
    for (Log.Line line : lines) {
      History.Item item = line.item();
      output.data(
          Output.Colour.YELLOW,
          "revision " + item.number(),
          "  "
              + Words.time(item.time())
              + "  "
              + item.author().name()
              + " on "
              + item.author().host());
      line.patterns()
          .ifPresent(
              patterns ->
                  output.data(
                      "  patterns "
                          + (patterns.isEmpty()
                              ? "(none)"
                              : patterns.lines().stream()
                                  .map(Words::shellQuoted)
                                  .collect(Collectors.joining(" ")))));
      line.events()
          .forEach(
              (path, event) -> output.data(String.format("  %-8s %s", Json.nameOf(event), path)));
    }
  }

  private static Object toJson(Log.Line line) {
    History.Item item = line.item();
    return Json.object(
        "revision",
        item.number(),
        "time",
        item.time().toString(),
        "author",
        item.author().name(),
        "host",
        item.author().host(),
        "patterns",
        line.patterns().map(Patterns::lines),
        "files",
        line.events().entrySet().stream()
            .map(event -> Json.object("path", event.getKey().text(), "change", event.getValue()))
            .toList());
  }
}
