package dev.ignoresync.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files of one revision, and the pack that holds each of their pieces. */
public record Manifest(SortedMap<RepoPath, Entry> entries, Map<Digest, RandomId> packs) {
  public static final Manifest EMPTY = new Manifest(new TreeMap<>(), Map.of());

  private static final int REMOVED = 0;
  private static final int STORED = 1;

  /** Keeps of {@code packs} only what the entries refer to, all of which it must have. */
  public Manifest {
    entries = Collections.unmodifiableSortedMap(new TreeMap<>(entries));
    Map<Digest, RandomId> used = new HashMap<>();
    for (Digest piece : piecesOf(entries)) {
      used.put(piece, requireNonNull(packs.get(piece), "a piece is in no pack"));
    }
    packs = Collections.unmodifiableMap(used);
  }

  /** The entries that are not removals. */
  public SortedMap<RepoPath, Entry.Stored> files() {
    return filesAmong(entries);
  }

  public static SortedMap<RepoPath, Entry.Stored> filesAmong(Map<RepoPath, Entry> entries) {
    SortedMap<RepoPath, Entry.Stored> files = new TreeMap<>();
    entries.forEach(
        (path, entry) -> {
          if (entry instanceof Entry.Stored stored) {
            files.put(path, stored);
          }
        });
    return files;
  }

  /** Whether all of these pieces are in its packs, at whatever path. */
  public boolean holds(Content content) {
    return packs.keySet().containsAll(content.pieces());
  }

  public RandomId packOf(Digest piece) {
    return requireNonNull(packs.get(piece));
  }

  public void write(Encoder out) {
    out.list(
        entries.entrySet(),
        item -> {
          out.text(item.getKey().text());
          if (item.getValue() instanceof Entry.Stored stored) {
            stored.write(out.number(STORED));
          } else {
            out.number(REMOVED).number(item.getValue().revision());
          }
        });
    List<RandomId> packOfEachPiece = piecesOf(entries).stream().map(this::packOf).toList();
    Map<RandomId, Integer> table = new LinkedHashMap<>();
    packOfEachPiece.forEach(pack -> table.putIfAbsent(pack, table.size()));
    out.list(table.keySet(), pack -> out.fixed(pack.bytes()));
    packOfEachPiece.forEach(pack -> out.number(requireNonNull(table.get(pack))));
  }

  public static Manifest read(Decoder in) {
    Map<RepoPath, Entry> entries = new LinkedHashMap<>();
    long files = 0;
    long bytes = 0;
    for (int left = in.count(); left > 0; left--) {
      RepoPath path = RepoPath.read(in);
      Entry entry =
          in.number(STORED) == STORED ? Entry.Stored.read(in) : new Entry.Removed(in.number());
      in.require(entries.put(path, entry) == null, "it lists a path twice");
      if (entry instanceof Entry.Stored stored) {
        files++;
        bytes += stored.version().content().size();
        in.require(
            files <= Limits.FILES && bytes <= Limits.TOTAL_BYTES,
            "it lists more than a repository may hold");
      }
    }
    List<RandomId> table = in.list(() -> RandomId.read(in));
    Map<Digest, RandomId> packs = new HashMap<>();
    for (Digest piece : piecesOf(entries)) {
      packs.put(piece, table.get(in.number(table.size() - 1)));
    }
    return new Manifest(new TreeMap<>(entries), packs);
  }

  private static List<Digest> piecesOf(Map<RepoPath, Entry> entries) {
    List<Digest> pieces = new ArrayList<>();
    for (Entry entry : entries.values()) {
      if (entry instanceof Entry.Stored stored) {
        pieces.addAll(stored.version().content().pieces());
      }
    }
    return pieces;
  }
}
