package dev.ignoresync.merge;

import java.util.Optional;

/**
 * A key of a dotenv file, or a run of changed lines, as each side has it.
 *
 * @param key the key's name, with a stand-in for one that may be part of a value; nothing for lines
 * @param merged the side that a merge takes; nothing if the sides agree, or if both changed it
 */
public record Row(
    Optional<String> key, Optional<Cell> stored, Optional<Cell> local, Optional<Side> merged) {
  /** {@code text} is the file's content, starting at line {@code line}. */
  public record Cell(int line, int lines, String text) {
    @Override
    public String toString() {
      return "Cell[line " + line + "]";
    }
  }

  public boolean differs() {
    return !stored.map(Cell::text).equals(local.map(Cell::text));
  }
}
