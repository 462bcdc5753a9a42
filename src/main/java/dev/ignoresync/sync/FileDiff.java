package dev.ignoresync.sync;

import dev.ignoresync.merge.Difference;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.RepoPath;
import java.util.Optional;

/** How one file here differs from a stored version. A side that lacks the file has no version. */
public record FileDiff(
    RepoPath path, Optional<FileVersion> stored, Optional<FileVersion> local, Difference content) {
  public boolean sameContent() {
    return stored.map(FileVersion::content).equals(local.map(FileVersion::content));
  }
}
