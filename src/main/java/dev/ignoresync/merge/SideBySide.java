package dev.ignoresync.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.model.RepoPath;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.Edit;

/** Two versions of a file in rows: key by key for a dotenv file, else by runs of changed lines. */
public final class SideBySide {
  /** Of files that are binary, or too large to be read as text. */
  public static final SideBySide OPAQUE =
      new SideBySide(FileKind.BINARY, List.of(), List.of(), List.of());

  private static final TextFile NO_BASE = new TextFile("", UTF_8, false);

  private final FileKind kind;
  private final List<Row> rows;

  /** The true name of each row's key. */
  private final List<String> keys;

  /** The base, the local version and the stored one. */
  private final List<TextFile> files;

  private SideBySide(FileKind kind, List<Row> rows, List<String> keys, List<TextFile> files) {
    this.kind = kind;
    this.rows = rows;
    this.keys = keys;
    this.files = files;
  }

  /** With an empty {@code base}, a key that only one side has counts as added there. */
  public static SideBySide of(
      RepoPath path, ByteBuffer base, ByteBuffer localBytes, ByteBuffer storedBytes) {
    List<Optional<TextFile>> versions =
        List.of(TextFile.sniff(localBytes), TextFile.sniff(storedBytes));
    FileKind kind = FileKind.of(path, versions);
    if (kind == FileKind.BINARY) {
      return OPAQUE;
    }
    TextFile local = versions.get(0).orElseThrow();
    TextFile stored = versions.get(1).orElseThrow();
    if (kind == FileKind.DOTENV) {
      TextFile origin =
          TextFile.sniff(base)
              .filter(file -> Dotenv.parse(file.text()).firstUnreadable().isEmpty())
              .orElse(NO_BASE);
      SideBySide byKeys = byKeys(List.of(origin, local, stored));
      if (byKeys.rows.stream().anyMatch(Row::differs)) {
        return byKeys;
      }
    }
    return new SideBySide(
        FileKind.TEXT, byLines(stored.text(), local.text()), List.of(), List.of());
  }

  /** A dotenv file that differs only in comments or layout is {@code TEXT}. */
  public FileKind kind() {
    return kind;
  }

  public List<Row> rows() {
    return rows;
  }

  /** Merges a dotenv file, with the chosen side's value for each row that is given by its index. */
  public Merge merge(Map<Integer, Side> choices) {
    if (kind != FileKind.DOTENV
        || choices.keySet().stream().anyMatch(row -> row < 0 || row >= keys.size())) {
      return new Merge.Conflict("it has no such keys to choose from");
    }
    Map<String, Side> chosen = new HashMap<>();
    choices.forEach((row, side) -> chosen.put(keys.get(row), side));
    return TextMerge.choosing(files, chosen);
  }

  private static SideBySide byKeys(List<TextFile> files) {
    Dotenv[] parsed = files.stream().map(file -> Dotenv.parse(file.text())).toArray(Dotenv[]::new);
    UnaryOperator<String> shown = Dotenv.nameShower(parsed);
    Map<String, Row.Cell> base = cells(parsed[0]);
    Map<String, Row.Cell> local = cells(parsed[1]);
    Map<String, Row.Cell> stored = cells(parsed[2]);
    List<String> keys =
        Stream.concat(local.keySet().stream(), stored.keySet().stream()).distinct().toList();
    List<Row> rows = new ArrayList<>();
    for (String key : keys) {
      Optional<Row.Cell> ours = Optional.ofNullable(local.get(key));
      Optional<Row.Cell> theirs = Optional.ofNullable(stored.get(key));
      Optional<String> ourValue = ours.map(Row.Cell::text);
      Optional<String> theirValue = theirs.map(Row.Cell::text);
      Optional<Side> merged =
          Merge.ofValues(
                  Optional.ofNullable(base.get(key)).map(Row.Cell::text), ourValue, theirValue)
              .filter(value -> !ourValue.equals(theirValue))
              .map(value -> value.equals(ourValue) ? Side.LOCAL : Side.STORED);
      rows.add(new Row(Optional.of(shown.apply(key)), theirs, ours, merged));
    }
    return new SideBySide(FileKind.DOTENV, List.copyOf(rows), keys, files);
  }

  /** Of a repeated key, the last value counts. */
  private static Map<String, Row.Cell> cells(Dotenv file) {
    Map<String, Row.Cell> cells = new LinkedHashMap<>();
    int line = 1;
    for (Dotenv.Part part : file.parts()) {
      int lines = (int) part.text().lines().count();
      if (part instanceof Dotenv.Assignment assignment) {
        cells.put(assignment.key(), new Row.Cell(line, lines, assignment.value()));
      }
      line += lines;
    }
    return cells;
  }

  private static List<Row> byLines(String stored, String local) {
    List<String> before = List.of(stored.split("(?<=\n)", -1));
    List<String> after = List.of(local.split("(?<=\n)", -1));
    List<Row> rows = new ArrayList<>();
    for (Edit edit : Lines.diff(stored, local)) {
      rows.add(
          new Row(
              Optional.empty(),
              cell(before, edit.getBeginA(), edit.getEndA()),
              cell(after, edit.getBeginB(), edit.getEndB()),
              Optional.empty()));
    }
    return List.copyOf(rows);
  }

  private static Optional<Row.Cell> cell(List<String> lines, int from, int to) {
    return from == to
        ? Optional.empty()
        : Optional.of(new Row.Cell(from + 1, to - from, String.join("", lines.subList(from, to))));
  }
}
