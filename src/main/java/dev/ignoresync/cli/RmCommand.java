package dev.ignoresync.cli;

import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Remove;
import dev.ignoresync.sync.Replica;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rm",
    abbreviateSynopsis = true,
    description = {
      "Delete this repository's files, patterns and history from the store.",
      "Asks first. Local files stay, on every machine. To remove one file, delete it and run push"
          + " --prune."
    },
    footer = {"", "Examples:", "  git ignoresync rm"})
final class RmCommand implements Subcommand {
  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask.")
  boolean yes;

  @Override
  public void run(Wiring wiring) {
    try (Replica replica = wiring.replica()) {
      Revision last =
          Remove.run(
              replica,
              wiring.author(),
              revision ->
                  yes
                      || wiring
                          .prompts()
                          .confirm(
                              "Delete "
                                  + replica.identity()
                                  + " from the store, for everyone, with "
                                  + Words.count(revision.manifest().files().size(), "file")
                                  + " and all history? A file that no machine has is then gone."));
      wiring
          .output()
          .note("Deleted " + replica.identity() + " from the store. Local files are untouched.");
      wiring
          .output()
          .json(
              () ->
                  Json.object(
                      "repository",
                      replica.identity().text(),
                      "files",
                      last.manifest().files().keySet().stream()
                          .map(path -> Json.object("path", path.text()))
                          .toList()));
    }
  }
}
