package dev.ignoresync.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ignoresync.merge.Dotenv;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.RepoPath;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables of stored dotenv files. Nothing is written to disk. */
public final class StoredVariables {
  /** Linux starts no program with a longer {@code NAME=value}. */
  private static final int MAX_VARIABLE = (128 << 10) - 2;

  private StoredVariables() {}

  /** {@code paths} are from the work tree's root. A later file wins over an earlier one. */
  public static Map<String, String> of(Replica replica, List<String> paths) {
    replica.refresh();
    return replica.withCurrentHead(
        head -> {
          Manifest manifest = head.newest().manifest();
          List<Content> contents = paths.stream().map(path -> contentOf(manifest, path)).toList();
          Map<Content, ByteBuffer> bytes = Texts.stored(replica, head, manifest, contents);
          Map<String, String> variables = new LinkedHashMap<>();
          for (int i = 0; i < paths.size(); i++) {
            variables.putAll(
                Dotenv.variablesOf(paths.get(i), requireNonNull(bytes.get(contents.get(i)))));
          }
          variables.forEach(
              (name, value) -> {
                if (name.length() + value.getBytes(UTF_8).length > MAX_VARIABLE) {
                  throw Failure.usage(
                      "the value of " + name + " passes the limit of 128 KiB for a variable",
                      "Run the command without --env-file, and it gets the file itself.");
                }
              });
          return variables;
        });
  }

  private static Content contentOf(Manifest manifest, String path) {
    Map<RepoPath, Entry.Stored> files = manifest.files();
    Content content =
        RepoPath.parse(path)
            .map(files::get)
            .orElseThrow(() -> Scope.noSuch(path, files.keySet(), "stored file"))
            .version()
            .content();
    if (!Texts.fits(content)) {
      throw Failure.usage(
          path + " passes the limit of 8 MiB for --env-file",
          "Run the command without --env-file, and it gets the file itself.");
    }
    return content;
  }
}
