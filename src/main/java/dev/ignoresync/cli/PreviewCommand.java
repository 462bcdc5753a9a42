package dev.ignoresync.cli;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Preview;
import dev.ignoresync.sync.Replica;
import java.util.SortedMap;
import picocli.CommandLine.Command;

@Command(
    name = "preview",
    abbreviateSynopsis = true,
    description = {"List the stored patterns and files.", "Writes nothing to disk."},
    footer = {"", "Examples:", "  git ignoresync preview"})
final class PreviewCommand implements Subcommand {
  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    try (Replica replica = wiring.replica()) {
      Revision revision = Preview.of(replica);
      SortedMap<RepoPath, Entry.Stored> files = revision.manifest().files();
      output.json(
          () ->
              Json.object(
                  "repository",
                  replica.identity().text(),
                  "revision",
                  revision.number(),
                  "patterns",
                  revision.patterns().lines(),
                  "files",
                  files.entrySet().stream()
                      .map(file -> toJson(file.getKey(), file.getValue()))
                      .toList()));
      if (revision.patterns().isEmpty()) {
        output.note(noPatterns(replica.identity()));
        return;
      }
      output.data("Repository " + replica.identity() + ", revision " + revision.number());
      output.data("");
      output.data("Patterns:");
      revision.patterns().lines().forEach(line -> output.data("  " + line));
      output.data("");
      output.data(files.isEmpty() ? "No files are stored." : "Files:");
      files.forEach(
          (path, file) ->
              output.data(
                  String.format(
                      "  %s %10s  %s",
                      Words.mode(file.version().mode()),
                      Words.size(file.version().content().size()),
                      path)));
    }
  }

  static String noPatterns(Identity identity) {
    return "No patterns are set for "
        + identity
        + ", so nothing is synced. Choose files with: git ignoresync set '**/.env*'";
  }

  private static Object toJson(RepoPath path, Entry.Stored file) {
    return Json.object(
        "path",
        path.text(),
        "size",
        file.version().content().size(),
        "mode",
        Words.mode(file.version().mode()),
        "revision",
        file.revision());
  }
}
