package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.vault.Head;
import dev.ignoresync.worktree.Backup;
import dev.ignoresync.worktree.BackupWriter;
import dev.ignoresync.worktree.FileReader;
import dev.ignoresync.worktree.StagedFile;
import dev.ignoresync.worktree.WorkTreeWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a pull's changes. Everything is fetched and verified, and then backed up, before the
 * first file of the work tree is touched.
 */
final class Download {
  private static final String CHANGED = "it changed during the pull";

  /**
   * The index says that the store holds a version, but its pack may be gone. Small ones are cheap
   * to keep.
   */
  private static final int ALWAYS_COPIED = 1 << 20;

  private record Slot(StagedFile file, int index) {}

  private final Replica replica;
  private final Head head;

  Download(Replica replica, Head head) {
    this.replica = replica;
    this.head = head;
  }

  /** Returns what became of each change, once the files are on the disk. */
  Report apply(List<Change> planned) {
    Report plan = new Report(head.newest().number(), planned, Optional.empty());
    List<Change> writes =
        plan.with(Change.Action.WRITE, Change.Action.UPDATE, Change.Action.OVERWRITE);
    List<Change> results =
        new ArrayList<>(plan.with(Change.Action.KEEP, Change.Action.CONFLICT, Change.Action.SKIP));
    if (results.size() == planned.size()) {
      return plan;
    }
    try (WorkTreeWriter writer = new WorkTreeWriter(replica.tree());
        BackupWriter backup = replica.backups().begin("pull")) {
      Map<RepoPath, StagedFile> staged = stage(writer, writes);
      // A prompt may have waited while another branch was checked out.
      Set<RepoPath> stillIgnored =
          replica.tree().ignoredAmong(writes.stream().map(Change::path).toList());
      List<Change> ready = new ArrayList<>();
      for (Change change :
          Stream.concat(plan.with(Change.Action.DELETE).stream(), writes.stream()).toList()) {
        if (staged.containsKey(change.path()) && !stillIgnored.contains(change.path())) {
          results.add(new Change(change.file(), Change.Action.SKIP, SkipReason.NOT_IGNORED.text()));
        } else if (preserve(backup, change.file())) {
          ready.add(change);
        } else {
          results.add(new Change(change.file(), Change.Action.CONFLICT, CHANGED));
        }
      }
      Optional<String> backupId = backup.finish();
      ready.forEach(change -> results.add(commit(writer, change, staged.get(change.path()))));
      return new Report(plan.revision(), results, backupId);
    }
  }

  private Map<RepoPath, StagedFile> stage(WorkTreeWriter writer, List<Change> writes) {
    FileReader reader = new FileReader(replica.tree());
    Map<RepoPath, StagedFile> staged = new HashMap<>();
    Map<Digest, List<Slot>> wanted = new LinkedHashMap<>();
    for (Change change : writes) {
      StagedFile file = writer.stage(change.path(), change.file().storedFile().version());
      staged.put(change.path(), file);
      List<Digest> pieces = file.version().content().pieces();
      for (int index = 0; index < pieces.size(); index++) {
        Optional<Piece> atHand = localPiece(reader, change.file(), index, pieces.get(index));
        if (atHand.isPresent()) {
          file.write(index, atHand.get());
        } else {
          wanted
              .computeIfAbsent(pieces.get(index), digest -> new ArrayList<>())
              .add(new Slot(file, index));
        }
      }
    }
    replica
        .vault()
        .download(
            head,
            head.newest().manifest(),
            wanted.keySet(),
            piece ->
                requireNonNull(wanted.get(piece.digest()))
                    .forEach(slot -> slot.file().write(slot.index(), piece)));
    writer.finishStaging();
    return staged;
  }

  /** A piece that the local file already has in the same place need not be fetched. */
  private static Optional<Piece> localPiece(
      FileReader reader, FilePlan file, int index, Digest digest) {
    if (file.local() instanceof Local.Present local
        && index < local.content().pieces().size()
        && local.content().pieces().get(index).equals(digest)) {
      return reader.piece(file.path(), local.content(), index);
    }
    return Optional.empty();
  }

  /** Makes sure that a local file can be had again. Returns false if it has changed. */
  private boolean preserve(BackupWriter backup, FilePlan file) {
    if (!(file.local() instanceof Local.Present local)) {
      return true;
    }
    FileVersion version = local.toVersion(file.base());
    if (local.content().size() <= ALWAYS_COPIED) {
      return backup.copy(file.path(), version);
    }
    for (Entry known : Arrays.asList(file.stored(), file.base())) {
      if (known instanceof Entry.Stored stored
          && stored.version().content().equals(local.content())
          && head.history().find(stored.revision()).isPresent()) {
        backup.note(file.path(), version, new Backup.InStore(head.lineage(), stored.revision()));
        return true;
      }
    }
    return backup.copy(file.path(), version);
  }

  /** One folder that cannot be written does not keep the other files back. */
  private static Change commit(WorkTreeWriter writer, Change change, @Nullable StagedFile staged) {
    try {
      boolean done =
          staged == null
              ? writer.delete(change.path(), change.file().localFile())
              : writer.put(staged, change.file().local());
      return done ? change : new Change(change.file(), Change.Action.CONFLICT, CHANGED);
    } catch (IOException e) {
      return new Change(change.file(), Change.Action.FAIL, DiskErrors.reason(e));
    }
  }
}
