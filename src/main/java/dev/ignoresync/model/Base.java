package dev.ignoresync.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** For each file, the stored version that a work tree last synced. */
public record Base(Map<RepoPath, Entry.Stored> files) {
  public static final Base NONE = new Base(Map.of());

  public Base {
    files = Collections.unmodifiableMap(new TreeMap<>(files));
  }

  public void write(Encoder out) {
    out.list(files.entrySet(), file -> file.getValue().write(out.text(file.getKey().text())));
  }

  public static Base read(Decoder in) {
    Map<RepoPath, Entry.Stored> files = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      files.put(RepoPath.read(in), Entry.Stored.read(in));
    }
    return new Base(files);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Base that && files.equals(that.files);
  }

  @Override
  public int hashCode() {
    return files.hashCode();
  }
}
