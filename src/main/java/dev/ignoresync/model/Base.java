package dev.ignoresync.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** For each file, the stored version that a work tree last synced. */
public record Base(Map<RepoPath, Entry.Stored> files) {
  public static final Base NONE = new Base(Map.of());

  public Base {
    files = Collections.unmodifiableMap(new TreeMap<>(files));
  }

  public void write(Encoder out) {
    out.list(
        files.entrySet(),
        file -> {
          out.text(file.getKey().text()).number(file.getValue().revision());
          file.getValue().version().write(out);
        });
  }

  public static Base read(Decoder in) {
    Map<RepoPath, Entry.Stored> files = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      RepoPath path = RepoPath.read(in);
      long revision = in.number();
      files.put(path, new Entry.Stored(FileVersion.read(in), revision));
    }
    return new Base(files);
  }
}
