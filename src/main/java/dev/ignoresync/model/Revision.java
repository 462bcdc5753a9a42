package dev.ignoresync.model;

/** One state of a repository's shadow: its target patterns and its files. Numbered from 1. */
public record Revision(long number, Patterns patterns, Manifest manifest) {
  /** Stands for a repository that the store does not have. */
  public static final Revision NONE = new Revision(0, Patterns.NONE, Manifest.EMPTY);

  public void write(Encoder out) {
    out.number(number);
    patterns.write(out);
    manifest.write(out);
  }

  public static Revision read(Decoder in) {
    return new Revision(in.number(), Patterns.read(in), Manifest.read(in));
  }
}
