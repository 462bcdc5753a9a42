package dev.ignoresync.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies target patterns: the last one that matches a file or any folder above it decides. Letter
 * case always counts, so that all machines agree. Not for use by several threads.
 *
 * <p>All patterns advance together along a path, and each of their parts is tried at most once on
 * each name. So no match takes longer than the patterns' length times the path's. JGit's matcher
 * backtracks, and takes a power of the path's length with one factor for each wildcard.
 */
public final class PatternMatcher {
  private static final int NO_RULE = -1;

  /** One name of a pattern. Without a glob it is {@code **}, which is never a pattern's last. */
  private record Part(@Nullable Glob glob, int rule, boolean isLast, boolean foldersOnly) {}

  /** The parts that the next name may match, and the last rule that has matched on the way. */
  private record Progress(BitSet parts, int rule) {}

  private final List<String> lines;
  private final List<Part> parts = new ArrayList<>();
  private final Progress atRoot = new Progress(new BitSet(), NO_RULE);

  /** Paths come sorted, so most are in the same folder as the one before. */
  private String lastFolder = "";

  private Progress atLastFolder = atRoot;

  public PatternMatcher(Patterns patterns) {
    lines = patterns.lines();
    for (int rule = 0; rule < lines.size(); rule++) {
      add(rule, lines.get(rule));
    }
  }

  public boolean matches(String file) {
    Progress above = progressAt(RepoPath.parentOf(file));
    String name = file.substring(file.lastIndexOf('/') + 1);
    BitSet open = above.parts();
    for (int at = open.length() - 1;
        at >= 0 && parts.get(at).rule() > above.rule();
        at = open.previousSetBit(at - 1)) {
      Part part = parts.get(at);
      if (part.isLast() && !part.foldersOnly() && requireNonNull(part.glob()).matches(name)) {
        return selects(part.rule());
      }
    }
    return selects(above.rule());
  }

  public boolean matchesFolder(String folder) {
    return selects(progressAt(folder).rule());
  }

  /** False only if no path below the folder can be selected. */
  public boolean mayMatchIn(String folder) {
    Progress progress = progressAt(folder);
    return selects(progress.rule())
        || progress.parts().stream()
            .map(at -> parts.get(at).rule())
            .anyMatch(rule -> rule > progress.rule() && selects(rule));
  }

  private boolean selects(int rule) {
    return rule != NO_RULE && !lines.get(rule).startsWith("!");
  }

  private void add(int rule, String line) {
    String whole = withoutTrailingSpaces(line.startsWith("!") ? line.substring(1) : line);
    boolean foldersOnly = whole.endsWith("/");
    String text = withoutTrailingSpaces(whole.replaceFirst("(?<!/)/++$", ""));
    List<String> names = new ArrayList<>(List.of(text.split("/", -1)));
    names.removeIf(String::isEmpty);
    if (names.isEmpty() || text.startsWith("#")) {
      return;
    } else if (names.size() == 1 && !text.startsWith("/")) {
      names.add(0, "**");
    }
    int first = parts.size();
    for (int i = 0; i < names.size(); i++) {
      boolean isLast = i == names.size() - 1;
      boolean anyDepth = names.get(i).equals("**");
      if (anyDepth && isLast) {
        // What is at any depth below a folder is in or under one of its children.
        parts.add(new Part(new Glob("*"), rule, true, foldersOnly));
      } else if (!anyDepth || i == 0 || !names.get(i - 1).equals("**")) {
        parts.add(new Part(anyDepth ? null : new Glob(names.get(i)), rule, isLast, foldersOnly));
      }
    }
    open(atRoot.parts(), first);
  }

  private static String withoutTrailingSpaces(String text) {
    int end = 0;
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) != ' ') {
        at += text.charAt(at) == '\\' ? 1 : 0;
        end = Math.min(at + 1, text.length());
      }
    }
    return text.substring(0, end);
  }

  private Progress progressAt(String folder) {
    if (!folder.equals(lastFolder)) {
      boolean below = RepoPath.isWithin(folder, lastFolder);
      Progress progress = below ? atLastFolder : atRoot;
      for (String name : folder.substring(below ? lastFolder.length() : 0).split("/", -1)) {
        progress = name.isEmpty() ? progress : enter(progress, name);
      }
      lastFolder = folder;
      atLastFolder = progress;
    }
    return atLastFolder;
  }

  private Progress enter(Progress above, String folder) {
    BitSet next = new BitSet();
    int rule = above.rule();
    for (int at = above.parts().nextSetBit(0); at >= 0; at = above.parts().nextSetBit(at + 1)) {
      Part part = parts.get(at);
      if (part.glob() == null) {
        open(next, at);
      } else if (part.glob().matches(folder)) {
        if (part.isLast()) {
          rule = Math.max(rule, part.rule());
        } else {
          open(next, at + 1);
        }
      }
    }
    return new Progress(next, rule);
  }

  /** A {@code **} may take no folder at all, so the part after it is open too. */
  private void open(BitSet open, int part) {
    open.set(part, parts.get(part).glob() == null ? part + 2 : part + 1);
  }
}
