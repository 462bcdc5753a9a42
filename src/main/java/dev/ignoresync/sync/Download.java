package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.Transfer;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.vault.Head;
import dev.ignoresync.worktree.Backup;
import dev.ignoresync.worktree.FileReader;
import dev.ignoresync.worktree.StagedFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fills staged files from the store, fetching each piece once and none that is already here. */
final class Download {
  /**
   * An index says that the store holds a version, but its pack may be gone. Small ones are cheap to
   * keep.
   */
  private static final int ALWAYS_COPIED = 1 << 20;

  private record Slot(StagedFile file, int index) {
    int size() {
      return file.version().content().pieceSize(index);
    }
  }

  private final Replica replica;
  private final FileReader reader;
  private final Map<Digest, List<Slot>> wanted = new LinkedHashMap<>();

  Download(Replica replica) {
    this.replica = replica;
    this.reader = new FileReader(replica.tree());
  }

  /**
   * Where the store holds a local file's content, if it does and the file is too large to copy
   * anyway.
   */
  static Backup.@Nullable InStore largeCopyOf(FilePlan file, Head head) {
    if (file.local() instanceof Local.Present local && local.content().size() > ALWAYS_COPIED) {
      for (Entry known : Arrays.asList(file.stored(), file.base())) {
        if (known instanceof Entry.Stored stored
            && stored.version().content().equals(local.content())
            && head.history().find(stored.revision()).isPresent()) {
          return new Backup.InStore(head.lineage(), stored.revision());
        }
      }
    }
    return null;
  }

  /** Asks for a file's pieces. {@code replaced} is what is at its path now. */
  void add(StagedFile file, Local replaced) {
    List<Digest> pieces = file.version().content().pieces();
    for (int index = 0; index < pieces.size(); index++) {
      Optional<Piece> atHand = Optional.empty();
      if (replaced instanceof Local.Present local
          && index < local.content().pieces().size()
          && local.content().pieces().get(index).equals(pieces.get(index))) {
        atHand = reader.piece(file.path(), local.content(), index);
      }
      if (atHand.isPresent()) {
        file.write(index, atHand.get());
        atHand.get().release();
      } else {
        wanted
            .computeIfAbsent(pieces.get(index), digest -> new ArrayList<>())
            .add(new Slot(file, index));
      }
    }
  }

  /** Fetches all that was asked for, from the packs that {@code manifest} names. */
  void fetch(Head head, Manifest manifest) {
    long bytes = wanted.values().stream().mapToLong(slots -> slots.get(0).size()).sum();
    try (Transfer transfer = replica.observer().transfer(Transfer.Direction.DOWN, bytes)) {
      replica
          .vault()
          .download(
              head,
              manifest,
              wanted.keySet(),
              piece -> {
                requireNonNull(wanted.get(piece.digest()))
                    .forEach(slot -> slot.file().write(slot.index(), piece));
                piece.release();
                transfer.advance(piece.size());
              });
    }
    wanted.clear();
  }
}
