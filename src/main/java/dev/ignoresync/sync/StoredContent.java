package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.vault.Head;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reads small stored files into memory, for what needs their text and no file on disk. */
final class StoredContent {
  private StoredContent() {}

  /** The bytes of each of {@code contents}, none of which is more than one piece. */
  static Map<Content, ByteBuffer> read(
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
}
