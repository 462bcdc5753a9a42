package dev.ignoresync.sync;

import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.RepoPath;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The journal of what {@code run} has lent to a work tree. It is on the disk before the first file
 * is, and says all that putting the work tree back takes.
 *
 * @param folders the folders that were made for the files
 */
record Loan(SortedMap<RepoPath, Lent> files, Set<RepoPath> folders) {
  static final Loan NONE = new Loan(new TreeMap<>(), Set.of());

  /** A lent file's content, and the backup that has the file which it covers. */
  record Lent(FileVersion version, Optional<String> covered) {}

  Set<String> backups() {
    return files.values().stream()
        .flatMap(lent -> lent.covered().stream())
        .collect(Collectors.toSet());
  }

  Loan plus(Map<RepoPath, Lent> more, Collection<RepoPath> moreFolders) {
    SortedMap<RepoPath, Lent> all = new TreeMap<>(files);
    all.putAll(more);
    return new Loan(
        all, Stream.concat(folders.stream(), moreFolders.stream()).collect(Collectors.toSet()));
  }

  Loan only(Predicate<RepoPath> kept) {
    SortedMap<RepoPath, Lent> rest = new TreeMap<>(files);
    rest.keySet().removeIf(kept.negate());
    return new Loan(rest, folders);
  }

  Encoder encode() {
    Encoder out = new Encoder();
    out.list(
        files.entrySet(),
        file -> {
          file.getValue().version().write(out.text(file.getKey().text()));
          out.text(file.getValue().covered().orElse(""));
        });
    return out.list(folders, folder -> out.text(folder.text()));
  }

  static Loan read(Decoder in) {
    SortedMap<RepoPath, Lent> files = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      files.put(
          RepoPath.read(in),
          new Lent(FileVersion.read(in), Optional.of(in.text(64)).filter(id -> !id.isEmpty())));
    }
    return new Loan(files, Set.copyOf(in.list(() -> RepoPath.read(in))));
  }
}
