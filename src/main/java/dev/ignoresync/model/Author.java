package dev.ignoresync.model;

import org.jspecify.annotations.Nullable;

/** Who made a revision and on which machine, as that machine says. */
public record Author(String name, String host) {
  private static final int MAX_CHARACTERS = 100;

  public Author {
    name = shorten(name);
    host = shorten(host);
  }

  public void write(Encoder out) {
    out.text(name).text(host);
  }

  public static Author read(Decoder in) {
    return new Author(in.text(4 * MAX_CHARACTERS), in.text(4 * MAX_CHARACTERS));
  }

  private static String shorten(String text) {
    int[] kept = text.codePoints().limit(MAX_CHARACTERS).toArray();
    return new String(kept, 0, kept.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Author that && name.equals(that.name) && host.equals(that.host);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + host.hashCode();
  }
}
