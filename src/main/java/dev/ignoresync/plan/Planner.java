package dev.ignoresync.plan;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Compares base, local and stored. Every command that shows or makes changes plans here. */
public final class Planner {
  private Planner() {}

  /** Plans the paths in {@code locals}. The base of any other path stays as it is. */
  public static Plan plan(
      Base base, SortedMap<RepoPath, Local> locals, Manifest manifest, Set<RepoPath> held) {
    List<FilePlan> files = new ArrayList<>();
    Map<RepoPath, Entry.Stored> settled = new HashMap<>(base.files());
    settled
        .entrySet()
        .removeIf(known -> isBrokenOff(known.getValue(), manifest.entries().get(known.getKey())));
    locals.forEach(
        (path, local) -> {
          Entry stored = manifest.entries().get(path);
          Entry.Stored before = settled.get(path);
          FilePlan file = planOne(path, before, local, stored, held.contains(path));
          if (file.isGone() && !(stored instanceof Entry.Stored)) {
            // Gone on both sides: a file made here later is a new one.
            settled.remove(path);
          } else if (file.state() == FileState.IN_SYNC) {
            settled.put(path, file.storedFile());
            files.add(file);
          } else if (!(stored instanceof Entry.Removed)
              || file.skipReason().map(SkipReason::isReadFailure).orElse(true)) {
            files.add(file);
          }
        });
    return new Plan(List.copyOf(files), new Base(settled));
  }

  /** One row. A held file counts as edited, so that nothing replaces it unasked. */
  public static FilePlan planOne(
      RepoPath path,
      Entry.@Nullable Stored base,
      Local local,
      @Nullable Entry stored,
      boolean held) {
    return new FilePlan(path, stateOf(base, local, stored, held), base, local, stored, held);
  }

  /** Whether the path left the manifest after this base, also if it has come back since. */
  private static boolean isBrokenOff(Entry.Stored base, @Nullable Entry stored) {
    return stored == null
        || (stored instanceof Entry.Stored file && file.since() > base.revision());
  }

  private static FileState stateOf(
      Entry.@Nullable Stored base, Local local, @Nullable Entry stored, boolean held) {
    if (local instanceof Local.Skipped) {
      return FileState.SKIPPED;
    }
    boolean unchanged =
        base != null
            && stored instanceof Entry.Stored file
            && file.version().equals(base.version());
    if (!(local instanceof Local.Present present)) {
      return unchanged ? FileState.DELETED : FileState.MISSING;
    }
    boolean unedited = !held && base != null && present.matches(base.version());
    if (stored instanceof Entry.Stored file) {
      if (present.matches(file.version())) {
        return FileState.IN_SYNC;
      }
      return unedited ? FileState.BEHIND : unchanged ? FileState.EDITED : FileState.CONFLICT;
    }
    if (stored == null || base == null) {
      return FileState.NEW;
    }
    return unedited ? FileState.REMOVED : FileState.EDITED_REMOVED;
  }
}
