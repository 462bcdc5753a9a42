package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Piece;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.vault.Head;
import dev.ignoresync.worktree.FileReader;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reads files that are small enough to be taken as text, here or in the store, into memory. */
final class Texts {
  private Texts() {}

  static boolean fits(Content content) {
    return content.size() <= Limits.TEXT_BYTES;
  }

  /** The bytes of each of {@code contents}, from the packs that {@code manifest} names. */
  static Map<Content, ByteBuffer> stored(
      Replica replica, Head head, Manifest manifest, Collection<Content> contents) {
    Map<Digest, ByteBuffer> pieces = new ConcurrentHashMap<>();
    replica
        .vault()
        .download(
            head,
            manifest,
            contents.stream().flatMap(content -> content.pieces().stream()).toList(),
            piece -> pieces.put(piece.digest(), piece.data()));
    return contents.stream()
        .distinct()
        .collect(
            Collectors.toMap(
                content -> content,
                content ->
                    content.pieces().isEmpty()
                        ? ByteBuffer.allocate(0)
                        : requireNonNull(pieces.get(content.pieces().get(0)))));
  }

  static ByteBuffer stored(Replica replica, Head head, Manifest manifest, Content content) {
    return requireNonNull(stored(replica, head, manifest, List.of(content)).get(content));
  }

  /** Nothing if the file is no longer what the scan found. */
  static Optional<ByteBuffer> local(Replica replica, FilePlan file) {
    Content content = file.localFile().content();
    return content.pieces().isEmpty()
        ? Optional.of(ByteBuffer.allocate(0))
        : new FileReader(replica.tree()).piece(file.path(), content, 0).map(Piece::data);
  }
}
