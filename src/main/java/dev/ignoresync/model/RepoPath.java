package dev.ignoresync.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.lib.ObjectChecker;
import org.jspecify.annotations.Nullable;

/**
 * A path below a work tree's root, with {@code /} between its parts. On no operating system does it
 * lead out of the work tree or into {@code .git}.
 */
public record RepoPath(String text) implements Comparable<RepoPath> {
  public RepoPath {
    if (!isPlain(text) && !isSafe(text)) {
      throw new IllegalArgumentException("unsafe path");
    }
  }

  /** The path, unless it is unsafe or too long. */
  public static Optional<RepoPath> parse(String text) {
    try {
      return Optional.of(new RepoPath(text));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  public static RepoPath read(Decoder in) {
    String text = in.text(Limits.PATH_BYTES);
    return parse(text).orElseThrow(() -> in.damaged("it holds the unsafe path " + text));
  }

  /** The folders above a path, outermost first, without the root. */
  public static List<String> foldersOf(String path) {
    List<String> folders = new ArrayList<>();
    for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
      folders.add(path.substring(0, slash));
    }
    return folders;
  }

  /** The folder that holds a path; empty for the root. */
  public static String parentOf(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  /** Whether a path is {@code folder} or below it. The empty folder is the root. */
  public static boolean isWithin(String path, String folder) {
    return folder.isEmpty()
        || (path.startsWith(folder)
            && (path.length() == folder.length() || path.charAt(folder.length()) == '/'));
  }

  public List<String> folders() {
    return foldersOf(text);
  }

  /** Whether Windows can have a file of this name. Elsewhere {@code aux.key} is a fine one. */
  public boolean isValidOnWindows() {
    return passes(new ObjectChecker().setSafeForWindows(true), text);
  }

  /** Most paths show at a glance that no system could misread them. */
  private static boolean isPlain(String text) {
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : '/';
      if (next == '/') {
        if (at == start
            || text.charAt(at - 1) == '.'
            || text.regionMatches(true, start, ".git", 0, 4)) {
          return false;
        }
        start = at + 1;
      } else if (next <= ' ' || next > 'z' || next == ':' || next == '\\') {
        return false;
      }
    }
    return text.length() <= Limits.PATH_BYTES;
  }

  static boolean isSafe(String text) {
    if (text.getBytes(UTF_8).length > Limits.PATH_BYTES || text.indexOf('\0') >= 0) {
      return false;
    }
    boolean hasDrive =
        text.length() > 1 && text.charAt(1) == ':' && Character.isLetter(text.charAt(0));
    ObjectChecker checker = new ObjectChecker().setSafeForMacOS(true);
    return !hasDrive
        && Arrays.stream(text.replace('\\', '/').split("/", -1))
            .allMatch(part -> passes(checker, part) && passes(checker, asWindowsReadsIt(part)));
  }

  /** Windows takes what follows a colon as a stream's name, and drops trailing dots and spaces. */
  private static String asWindowsReadsIt(String part) {
    int end = part.indexOf(':') > 0 ? part.indexOf(':') : part.length();
    while (end > 0 && (part.charAt(end - 1) == '.' || part.charAt(end - 1) == ' ')) {
      end--;
    }
    return part.substring(0, end);
  }

  private static boolean passes(ObjectChecker checker, String path) {
    try {
      checker.checkPath(path);
      return true;
    } catch (CorruptObjectException e) {
      return false;
    }
  }

  @Override
  public int compareTo(RepoPath other) {
    return text.compareTo(other.text);
  }

  @Override
  public String toString() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RepoPath that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
