package dev.ignoresync.merge;

import dev.ignoresync.model.RepoPath;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a file is compared and merged. The names are part of the JSON output. */
public enum FileKind {
  /** Key by key. */
  DOTENV,
  /** Line by line. */
  TEXT,
  /** Only as a whole. */
  BINARY;

  private static final Pattern DOTENV_NAME =
      Pattern.compile(
          "(?i)(.*[/.])?env([._-][^/]*)?|(.*/)?\\.(envrc|flaskenv|dev\\.vars)(\\.[^/]*)?");
  private static final Pattern KEY_NAME =
      Pattern.compile("(?i).*\\.(pem|crt|cer|csr|key|p8|ppk|pub|asc)");

  /**
   * The kind that all these versions of a file are. The name counts too, since a bare token such as
   * {@code c2VjcmV0=} reads as a key with no value, and keys are shown.
   */
  static FileKind of(RepoPath path, List<Optional<TextFile>> versions) {
    if (versions.stream().anyMatch(Optional::isEmpty)) {
      return BINARY;
    }
    return hasDotenvName(path)
            && versions.stream()
                .allMatch(
                    version ->
                        Dotenv.parse(version.orElseThrow().text()).firstUnreadable().isEmpty())
        ? DOTENV
        : TEXT;
  }

  static boolean hasDotenvName(RepoPath path) {
    return DOTENV_NAME.matcher(path.text()).matches();
  }

  /** Half of one key and half of another is no key. */
  static boolean isKeyOrCertificate(RepoPath path, TextFile file) {
    return KEY_NAME.matcher(path.text()).matches()
        || file.text().contains("-----BEGIN ")
        || file.text().contains("---- BEGIN ");
  }
}
