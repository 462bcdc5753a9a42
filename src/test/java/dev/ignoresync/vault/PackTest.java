package dev.ignoresync.vault;

import static dev.ignoresync.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Piece;
import dev.ignoresync.testing.Io;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackTest {
  @Test
  void smallPiecesShareAPackAndAWholeOneHasItsOwn() {
    List<PieceSource> pieces =
        Stream.of(10, Piece.MAX_SIZE, 20, 5 << 20, 5 << 20, 30)
            .map(size -> source(new byte[size]))
            .toList();
    assertThat(PackWriter.plan(pieces))
        .map(pack -> pack.pieces().stream().map(PieceSource::size).toList())
        .containsExactly(List.of(10, 20, 5 << 20), List.of(Piece.MAX_SIZE), List.of(5 << 20, 30));
  }

  @Test
  void givesBackOnlyTheWantedPieces() {
    byte[] wanted = Io.random(70_000, 1);
    List<Piece> read = new ArrayList<>();
    PackReader.read(
        pack(source(new byte[9]), source(wanted)), "it", Set.of(Digest.of(wanted)), read::add);
    assertThat(read).map(Piece::data).containsExactly(ByteBuffer.wrap(wanted));
  }

  @Test
  void refusesAPieceThatIsNotWhatItsNameSays() {
    Digest claimed = Digest.of(new byte[] {1});
    assertRefused(
        "not what its name says", pack(new PieceSource(claimed, 1, out -> out.write(2))), claimed);
    assertRefused("lacks a piece", pack(source(new byte[9])), claimed);
  }

  @Test
  void refusesAPackThatUnpacksWithoutEnd() {
    assertRefused(
        "more than a pack may hold",
        ByteBuffer.wrap(Zstd.compress(new byte[64 << 20])),
        Digest.of(new byte[0]));
    assertRefused("does not unpack", ByteBuffer.wrap(Io.random(1000, 1)), Digest.of(new byte[0]));
  }

  private static void assertRefused(String why, ByteBuffer pack, Digest wanted) {
    assertFails(
        Failure.Kind.INTEGRITY,
        why,
        () ->
            PackReader.read(
                pack,
                "it",
                Set.of(wanted),
                piece -> {
                  throw new AssertionError("a bad piece was handed out");
                }));
  }

  private static PieceSource source(byte[] data) {
    return new PieceSource(Digest.of(data), data.length, out -> out.write(data));
  }

  private static ByteBuffer pack(PieceSource... pieces) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PackWriter.plan(List.of(pieces)).get(0).writeTo(out);
    return ByteBuffer.wrap(out.toByteArray());
  }
}
