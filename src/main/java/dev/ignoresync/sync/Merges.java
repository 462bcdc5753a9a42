package dev.ignoresync.sync;

import dev.ignoresync.merge.Merge;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Piece;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.vault.Head;
import dev.ignoresync.worktree.StagedFile;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tries to merge files that changed on both sides, against the version that was last synced here.
 */
final class Merges {
  /** What came of trying. */
  sealed interface Result {}

  /** A version with both sides' changes, whose content is {@code piece} unless it is empty. */
  record Merged(FileVersion version, Piece piece) implements Result {
    static Merged of(int mode, ByteBuffer content) {
      byte[] bytes = new byte[content.remaining()];
      content.duplicate().get(bytes);
      Piece piece = new Piece(bytes);
      return new Merged(
          new FileVersion(
              mode,
              new Content(bytes.length, bytes.length == 0 ? List.of() : List.of(piece.digest()))),
          piece);
    }

    void writeIn(Transaction transaction, Change change) {
      StagedFile file = transaction.write(change, version, null);
      if (piece.size() > 0) {
        file.write(0, piece);
      }
    }
  }

  /** {@code change} is the conflict, with the reason. */
  record Unmerged(Change change) implements Result {}

  static final String TOO_LARGE = "files past the limit of 8 MiB are never merged";

  private final Replica replica;
  private final Head head;
  private final Map<Long, Manifest> manifests = new HashMap<>();

  Merges(Replica replica, Head head) {
    this.replica = replica;
    this.head = head;
  }

  /** For a file whose state is {@code CONFLICT}. Changes nothing. */
  Result attempt(FilePlan file) {
    if (file.base() == null) {
      return new Unmerged(Change.conflict(file));
    }
    FileVersion base = file.base().version();
    FileVersion theirs = file.storedFile().version();
    Local.Present ours = file.localFile();
    Optional<Integer> mode = modeOf(file);
    if (mode.isEmpty()) {
      return unmerged(file, "both sides changed its mode");
    } else if (!Stream.of(base.content(), ours.content(), theirs.content()).allMatch(Texts::fits)) {
      return unmerged(file, TOO_LARGE);
    }
    Optional<ByteBuffer> ourBytes = Texts.local(replica, file);
    Optional<ByteBuffer> baseBytes =
        ours.content().equals(base.content()) ? ourBytes : baseOf(file.base());
    if (ourBytes.isEmpty() || baseBytes.isEmpty()) {
      return unmerged(
          file,
          ourBytes.isEmpty()
              ? "it is being changed"
              : "the version to merge against is no longer in the store");
    }
    Merge merge =
        Merge.of(
            file.path(),
            baseBytes.get(),
            ourBytes.get(),
            Texts.stored(replica, head, head.newest().manifest(), theirs.content()));
    if (!(merge instanceof Merge.Clean clean)) {
      return unmerged(file, ((Merge.Conflict) merge).reason());
    } else if (clean.bytes().remaining() > Limits.TEXT_BYTES) {
      return unmerged(file, TOO_LARGE);
    }
    return Merged.of(mode.get(), clean.bytes());
  }

  /** The merged mode of a file in conflict. Nothing with no base, or if both sides changed it. */
  static Optional<Integer> modeOf(FilePlan file) {
    return Optional.ofNullable(file.base())
        .map(base -> base.version().mode())
        .flatMap(
            base ->
                Merge.ofValues(
                    base,
                    file.localFile().mode().orElse(base),
                    file.storedFile().version().mode()));
  }

  /** Damage to an old version costs a merge, and must not stop the pull. */
  Optional<ByteBuffer> baseOf(Entry.Stored base) {
    try {
      Manifest manifest =
          manifests.computeIfAbsent(
              base.revision(), number -> replica.vault().revisionFrom(head, number).manifest());
      return manifest.holds(base.version().content())
          ? Optional.of(Texts.stored(replica, head, manifest, base.version().content()))
          : Optional.empty();
    } catch (Failure e) {
      if (e.kind() != Failure.Kind.INTEGRITY) {
        throw e;
      }
      replica.observer().warning(e.getMessage());
      return Optional.empty();
    }
  }

  private static Result unmerged(FilePlan file, String why) {
    return new Unmerged(
        new Change(
            file, Change.Action.CONFLICT, Change.conflict(file).reason().orElse("") + "; " + why));
  }
}
