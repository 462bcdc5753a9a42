package dev.ignoresync.plan;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One path's row of the table, with the inputs that put it there. */
public record FilePlan(
    RepoPath path,
    FileState state,
    Entry.@Nullable Stored base,
    Local local,
    @Nullable Entry stored,
    boolean held) {
  /** A held file is skipped unless a push names it. */
  public FileState.OnPush onPush() {
    return held ? FileState.OnPush.SKIP : state.onPush();
  }

  /** The local file, for a state that has one. */
  public Local.Present localFile() {
    return (Local.Present) local;
  }

  /** The stored file, for a state that has one. */
  public Entry.Stored storedFile() {
    return (Entry.Stored) requireNonNull(stored);
  }

  public Optional<SkipReason> skipReason() {
    return local instanceof Local.Skipped skipped
        ? Optional.of(skipped.reason())
        : Optional.empty();
  }

  /** Whether the file is gone from here, also when something else has taken its place. */
  public boolean isGone() {
    return local instanceof Local.Missing || skipReason().equals(Optional.of(SkipReason.BLOCKED));
  }

  /** Only someone who had the stored version, and deleted it, may remove it for everyone. */
  public boolean isPrunable() {
    return isGone()
        && base != null
        && stored instanceof Entry.Stored file
        && file.version().equals(base.version());
  }

  /** Whether the work tree has just this version. */
  public boolean isHere(FileVersion version) {
    return local instanceof Local.Present file && file.matches(version);
  }
}
