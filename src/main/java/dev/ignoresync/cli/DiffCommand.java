package dev.ignoresync.cli;

import dev.ignoresync.sync.Diff;
import dev.ignoresync.sync.Replica;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    abbreviateSynopsis = true,
    description = {
      "Show how the local files differ from the stored ones.",
      "Safe on a shared screen: it shows a dotenv file's changed keys, and counts for other files."
          + " Values and lines show only with --reveal."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync diff",
      "  git ignoresync diff --revision 7 --reveal .env"
    })
final class DiffCommand implements Subcommand {
  @Option(
      names = {"-r", "--revision"},
      paramLabel = "N",
      description = "Compare with this revision, instead of the newest.")
  @Nullable Long revision;

  @Option(names = "--reveal", description = "Show a unified diff, secrets and all.")
  boolean reveal;

  @Parameters(paramLabel = "PATH", description = "Only these files or folders.")
  List<String> paths = new ArrayList<>();

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    Diff.Result result;
    try (Replica replica = wiring.replica()) {
      result =
          new Diff(replica, reveal)
              .run(Optional.ofNullable(revision), wiring.scope(replica, paths));
    }
    output.json(
        () ->
            Json.object(
                "revision",
                result.revision(),
                "files",
                result.files().stream().map(file -> DiffView.toJson(file, reveal)).toList()));
    result
        .skipped()
        .forEach(
            file ->
                output.note(
                    "skipped " + file.path() + ": " + file.skipReason().orElseThrow().text()));
    result.files().forEach(file -> DiffView.render(file, output::diffLine));
    if (result.files().isEmpty()) {
      output.note("Nothing differs from revision " + result.revision() + ".");
    }
  }
}
