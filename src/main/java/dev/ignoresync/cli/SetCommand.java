package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.SetPatterns;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "set",
    abbreviateSynopsis = true,
    description = {
      "Choose which ignored files are synced.",
      "Patterns use .gitignore syntax from the repository's root, and the last one that matches"
          + " decides. Quote them, so that the shell leaves them alone."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync set '**/.env*' '!node_modules/'",
      "  git ignoresync set --add '*.pem'",
      "  git ignoresync set '[\"**/.env*\"]'",
      "  git ignoresync set '[]'"
    })
final class SetCommand implements Subcommand {
  @Option(names = "--add", description = "Add to the stored patterns.")
  boolean add;

  @Option(names = "--remove", description = "Take these out of the stored patterns.")
  boolean remove;

  @Parameters(paramLabel = "PATTERN", description = "Patterns, or one JSON list of them.")
  List<String> arguments = new ArrayList<>();

  @Override
  public void run(Wiring wiring) {
    if (add && remove) {
      throw Failure.usage("--add and --remove cannot go together", "Run set once for each.");
    }
    Patterns given = PatternArguments.parse(arguments);
    SetPatterns.Result result;
    try (Replica replica = wiring.replica()) {
      result =
          new SetPatterns(replica, wiring.author())
              .run(stored -> add ? stored.plus(given) : remove ? stored.minus(given) : given);
    }
    render(wiring.output(), result);
  }

  private static void render(Output output, SetPatterns.Result result) {
    List<String> lines = result.patterns().lines();
    if (lines.isEmpty()) {
      output.note("There are no patterns, so nothing is synced.");
    } else {
      output.note(result.changed() ? "The patterns are now:" : "The patterns are unchanged:");
      lines.forEach(line -> output.note("  " + line));
    }
    if (!result.dropped().isEmpty()) {
      output.note("No longer synced, but still in the history and on every disk:");
      result.dropped().forEach(path -> output.note("  " + path));
    }
    if (!lines.isEmpty()) {
      output.note(
          result.matches() == 0
              ? "They match no ignored file here. Only files that Git ignores are synced."
              : "They match "
                  + Words.count(result.matches(), "ignored file")
                  + " here. Next: git ignoresync push");
    }
    output.json(
        () ->
            Json.object(
                "revision",
                result.revision(),
                "changed",
                result.changed(),
                "patterns",
                lines,
                "dropped",
                result.dropped().stream().map(RepoPath::text).toList()));
  }
}
