package dev.ignoresync.sync;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.model.Base;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.vault.PieceSource;
import dev.ignoresync.worktree.FileReader;
import dev.ignoresync.worktree.WorkTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a push's changes come to: the next manifest's entries, the pieces they need and the new
 * base.
 */
final class Upload {
  private final SortedMap<RepoPath, Entry> entries;
  private final Map<RepoPath, Entry.Stored> base;
  private final List<PieceSource> sources = new ArrayList<>();

  /** Fails if the repository would pass a limit. */
  Upload(WorkTree tree, Revision parent, Base settled, Report planned) {
    entries = new TreeMap<>(parent.manifest().entries());
    base = new HashMap<>(settled.files());
    long number = parent.number() + 1;
    FileReader reader = new FileReader(tree);
    for (Change change : planned.with(Change.Action.UPLOAD)) {
      Entry.Stored entry =
          Entry.Stored.after(
              change.file().stored(),
              change.file().localFile().toVersion(change.file().stored()),
              number);
      entries.put(change.path(), entry);
      base.put(change.path(), entry);
      sources.addAll(sourcesOf(reader, change.path(), entry.version().content()));
    }
    for (Change change : planned.with(Change.Action.REMOVE)) {
      entries.put(change.path(), new Entry.Removed(number));
      base.remove(change.path());
    }
    Map<RepoPath, Long> sizes = new HashMap<>();
    entries.forEach(
        (path, entry) -> {
          if (entry instanceof Entry.Stored stored) {
            sizes.put(path, stored.version().content().size());
          }
        });
    Limits.check(sizes);
  }

  SortedMap<RepoPath, Entry> entries() {
    return entries;
  }

  List<PieceSource> sources() {
    return sources;
  }

  Base base() {
    return new Base(base);
  }

  static List<PieceSource> sourcesOf(FileReader reader, RepoPath path, Content content) {
    return IntStream.range(0, content.pieces().size())
        .mapToObj(
            index ->
                new PieceSource(
                    content.pieces().get(index),
                    content.pieceSize(index),
                    out -> {
                      try {
                        reader.copyPiece(path, content, index, out);
                      } catch (IOException e) {
                        throw DiskErrors.failure("read", path, e);
                      }
                    }))
        .toList();
  }
}
