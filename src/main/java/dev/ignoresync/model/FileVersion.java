package dev.ignoresync.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is synced of a file: its nine permission bits and its content. */
public record FileVersion(int mode, Content content) {
  /** The mode of a new file from a file system on which modes mean nothing. */
  public static final int PRIVATE_MODE = 0600;

  public void write(Encoder out) {
    out.number(mode).number(content.size());
    content.pieces().forEach(piece -> out.fixed(piece.bytes()));
  }

  public static FileVersion read(Decoder in) {
    long mode = in.number();
    in.require(mode <= 0777, "a mode has more than permission bits");
    long size = in.number();
    in.require(size <= Limits.TOTAL_BYTES, "a file is larger than a repository may be");
    List<Digest> pieces = new ArrayList<>();
    for (int left = Content.pieceCount(size); left > 0; left--) {
      pieces.add(new Digest(in.fixed(Digest.LENGTH)));
    }
    return new FileVersion((int) mode, new Content(size, pieces));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileVersion that && mode == that.mode && content.equals(that.content);
  }

  @Override
  public int hashCode() {
    return 31 * mode + content.hashCode();
  }
}
