package dev.ignoresync.vault;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Refuses a piece whose size is not the one that the manifest gives, before anything uses it. */
final class SizeCheck implements Consumer<Piece> {
  private record Claim(RepoPath path, int size) {}

  private final Map<Digest, List<Claim>> claims = new HashMap<>();

  SizeCheck(Manifest manifest, Collection<Digest> wanted) {
    wanted.forEach(piece -> claims.put(piece, new ArrayList<>(1)));
    manifest
        .entries()
        .forEach(
            (path, entry) -> {
              if (entry instanceof Entry.Stored file) {
                note(path, file.version().content());
              }
            });
  }

  static Failure failure(RepoPath path) {
    return new DamagedObject(
        "the stored "
            + path
            + " failed verification: a piece does not fit the size in the manifest",
        "On a machine that has the file, run: git ignoresync push --repair --force "
            + Words.shellQuoted(path.text()));
  }

  @Override
  public void accept(Piece piece) {
    for (Claim claim : requireNonNull(claims.get(piece.digest()))) {
      if (claim.size() != piece.size()) {
        throw failure(claim.path());
      }
    }
  }

  private void note(RepoPath path, Content content) {
    for (int index = 0; index < content.pieces().size(); index++) {
      List<Claim> ofPiece = claims.get(content.pieces().get(index));
      if (ofPiece != null) {
        ofPiece.add(new Claim(path, content.pieceSize(index)));
      }
    }
  }
}
