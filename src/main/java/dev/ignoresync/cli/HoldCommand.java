package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.sync.Hold;
import dev.ignoresync.sync.Replica;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "hold",
    abbreviateSynopsis = true,
    description = {
      "Keep a private edit from being pushed.",
      "push skips a held file until it is released or pushed by name. With no PATH, lists the held"
          + " files."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync hold .env",
      "  git ignoresync hold --release .env"
    })
final class HoldCommand implements Subcommand {
  @Option(names = "--release", description = "Let push take these files again.")
  boolean release;

  @Parameters(
      paramLabel = "PATH",
      description = "Files, or folders for the files that they now have.")
  List<String> paths = new ArrayList<>();

  @Override
  public void run(Wiring wiring) {
    if (release && paths.isEmpty()) {
      throw Failure.usage(
          "--release needs a PATH", "Name the file, or write . for all below this folder.");
    }
    Output output = wiring.output();
    try (Replica replica = wiring.replica()) {
      if (paths.isEmpty()) {
        Hold.list(replica).forEach(path -> output.data(path.text()));
      } else if (release) {
        Hold.release(replica, wiring.scope(replica, paths))
            .forEach(path -> output.note("Released " + path + "."));
      } else {
        Hold.add(replica, wiring.scope(replica, paths))
            .forEach(
                path ->
                    output.note(
                        "Holding "
                            + path
                            + ": push skips it until you release it or push it by name."));
      }
      output.json(
          () -> Json.object("held", Hold.list(replica).stream().map(RepoPath::text).toList()));
    }
  }
}
