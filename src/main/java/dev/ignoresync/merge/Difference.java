package dev.ignoresync.merge;

import dev.ignoresync.model.RepoPath;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.diff.Edit;

/**
 * How two versions of a file's content differ. Only {@code patch} ever holds any of that content.
 *
 * @param patch a unified diff's hunks; empty unless it was asked for
 */
public record Difference(
    FileKind kind,
    List<String> keysAdded,
    List<String> keysRemoved,
    List<String> keysChanged,
    int linesAdded,
    int linesRemoved,
    List<String> patch) {
  /** Of files that are binary, or too large to be read as text. */
  public static final Difference OPAQUE =
      new Difference(FileKind.BINARY, List.of(), List.of(), List.of(), 0, 0, List.of());

  public static Difference of(
      RepoPath path, ByteBuffer beforeBytes, ByteBuffer afterBytes, boolean reveal) {
    List<Optional<TextFile>> versions =
        List.of(TextFile.sniff(beforeBytes), TextFile.sniff(afterBytes));
    FileKind kind = FileKind.of(path, versions);
    if (kind == FileKind.BINARY) {
      return OPAQUE;
    }
    String before = versions.get(0).orElseThrow().text();
    String after = versions.get(1).orElseThrow().text();
    Dotenv oldFile = Dotenv.parse(kind == FileKind.DOTENV ? before : "");
    Dotenv newFile = Dotenv.parse(kind == FileKind.DOTENV ? after : "");
    Map<String, String> was = oldFile.variables();
    Map<String, String> now = newFile.variables();
    UnaryOperator<String> shown = Dotenv.nameShower(oldFile, newFile);
    List<Edit> edits = Lines.diff(before, after);
    return new Difference(
        kind,
        now.keySet().stream().filter(key -> !was.containsKey(key)).map(shown).toList(),
        was.keySet().stream().filter(key -> !now.containsKey(key)).map(shown).toList(),
        now.keySet().stream()
            .filter(key -> was.containsKey(key) && !Objects.equals(was.get(key), now.get(key)))
            .map(shown)
            .toList(),
        edits.stream().mapToInt(Edit::getLengthB).sum(),
        edits.stream().mapToInt(Edit::getLengthA).sum(),
        reveal ? Lines.unified(before, after) : List.of());
  }
}
