package dev.ignoresync.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.worktree.WorkTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All outside the work tree that decides which store and repository a command uses.
 *
 * @param state the State's file, unless the keys come from a variable
 */
public record Surroundings(Map<String, String> variables, Optional<Path> state) {
  /**
   * Git for Windows respells a path when it passes one to Java, so there they would never match.
   */
  private static final List<String> VARIABLES =
      Stream.concat(
              Stream.of(
                  "IGNORESYNC_CREDENTIAL",
                  "IGNORESYNC_ENVIRONMENT",
                  "AWS_ENDPOINT_URL",
                  "AWS_ENDPOINT_URL_S3"),
              File.separatorChar == '/'
                  ? Stream.of("IGNORESYNC_HOME", "XDG_CONFIG_HOME", "HOME")
                  : Stream.empty())
          .toList();

  /** Means the same to Git and to Java. */
  private static final String SETTINGS =
      "^ignoresync\\.|^url\\.|^remote\\..*\\.url$|^core\\.sparsecheckout$";

  /** Whether this machine has no Environment at all. */
  boolean lacksState() {
    return state.filter(Files::notExists).isPresent();
  }

  /**
   * The script's test that they are as now, and that Git still ignores just {@code ignored} of the
   * stamp's paths. It holds only hashes, since a variable or a remote's URL may be secret.
   */
  String test(WorkTree tree, Optional<String> ignored) {
    Pattern relevant = Pattern.compile(SETTINGS);
    StringBuilder text =
        new StringBuilder(
            VARIABLES.stream()
                .map(name -> variables.getOrDefault(name, ""))
                .collect(Collectors.joining("|", "", "\n")));
    tree.config().fields().stream()
        .filter(field -> relevant.matcher(field.split("\n", 2)[0]).find())
        .forEach(field -> text.append(field).append('\0'));
    Optional<Path> file = state.filter(Files::exists);
    String hashes =
        objectId(tree, text.append(ignored.orElse("")).toString().getBytes(UTF_8))
            + file.map(path -> "\n" + objectId(tree, read(path))).orElse("");
    // The index is slow to ask, but a sparse checkout keeps ignore rules there.
    String flag =
        ignored.isEmpty()
            ? ""
            : tree.config().flag("core.sparsecheckout", false) ? "--index" : "--no-index";
    String stillNoState =
        file.isPresent()
            ? ""
            : state.map(path -> "absent " + Stub.quoted(Stub.forShell(path)) + " &&\n").orElse("");
    return stillNoState
        + String.join(
                " ",
                "surroundings",
                Stub.quoted(hashes),
                VARIABLES.stream()
                    .map(name -> "${" + name + "-}")
                    .collect(Collectors.joining("|", "\"", "\"")),
                Stub.quoted(SETTINGS),
                Stub.quoted(flag),
                file.map(path -> Stub.quoted(Stub.forShell(path))).orElse(""))
            .strip();
  }

  /**
   * As {@code git hash-object} gives it: the one hash that every system with Git has a command for.
   */
  private static String objectId(WorkTree tree, byte[] bytes) {
    try {
      MessageDigest hash =
          MessageDigest.getInstance(
              tree.config().get("extensions.objectformat").equals(Optional.of("sha256"))
                  ? "SHA-256"
                  : "SHA-1");
      hash.update(("blob " + bytes.length + "\0").getBytes(UTF_8));
      return HexFormat.of().formatHex(hash.digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has both", e);
    }
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw DiskErrors.failure("read", file, e);
    }
  }

  /** The variables may hold secrets. */
  @Override
  public String toString() {
    return "Surroundings";
  }
}
