package dev.ignoresync.sync;

import dev.ignoresync.merge.Difference;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Revision;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.plan.Plan;
import dev.ignoresync.vault.Head;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares the work tree with a revision. Writes nothing to disk. */
public final class Diff {
  /**
   * The revision that was compared with, the files that differ, and those that cannot be compared.
   */
  public record Result(long revision, List<FileDiff> files, List<FilePlan> skipped) {}

  /** Small files share packs, so they are fetched together, this many bytes at a time. */
  private static final long BATCH_BYTES = 16 << 20;

  private final Replica replica;
  private final boolean reveal;

  public Diff(Replica replica, boolean reveal) {
    this.replica = replica;
    this.reveal = reveal;
  }

  public Result run(Optional<Long> number, Scope scope) {
    replica.refresh();
    return replica.withCurrentHead(
        head -> {
          Revision revision =
              number
                  .map(wanted -> replica.vault().requireRevision(head, wanted))
                  .orElse(head.newest());
          Plan plan = Survey.ofAll(replica, revision, scope);
          scope.requireEachIn(plan.files().stream().map(FilePlan::path).toList(), revision);
          List<FileDiff> diffs = new ArrayList<>();
          List<FilePlan> batch = new ArrayList<>();
          long bytes = 0;
          for (FilePlan file : plan.files()) {
            if (file.state() != FileState.IN_SYNC && file.state() != FileState.SKIPPED) {
              batch.add(file);
              bytes += textToFetch(file).map(Content::size).orElse(0L);
            }
            if (bytes >= BATCH_BYTES) {
              diffs.addAll(compare(head, revision.manifest(), batch));
              batch.clear();
              bytes = 0;
            }
          }
          diffs.addAll(compare(head, revision.manifest(), batch));
          return new Result(
              revision.number(),
              diffs,
              plan.files().stream().filter(file -> file.state() == FileState.SKIPPED).toList());
        });
  }

  List<FileDiff> compare(Head head, Manifest manifest, List<FilePlan> files) {
    Map<Content, ByteBuffer> fetched =
        Texts.stored(
            replica,
            head,
            manifest,
            files.stream().flatMap(file -> textToFetch(file).stream()).toList());
    return files.stream()
        .map(
            file -> {
              Optional<ByteBuffer> before =
                  storedVersion(file).isEmpty()
                      ? Optional.of(ByteBuffer.allocate(0))
                      : textToFetch(file).map(fetched::get);
              Optional<ByteBuffer> after =
                  localVersion(file).isEmpty()
                      ? Optional.of(ByteBuffer.allocate(0))
                      : isText(file) ? Texts.local(replica, file) : Optional.empty();
              Difference content =
                  before
                      .flatMap(
                          old -> after.map(now -> Difference.of(file.path(), old, now, reveal)))
                      .orElse(Difference.OPAQUE);
              return new FileDiff(file.path(), storedVersion(file), localVersion(file), content);
            })
        .toList();
  }

  private static Optional<Content> textToFetch(FilePlan file) {
    return storedVersion(file).map(FileVersion::content).filter(content -> isText(file));
  }

  static boolean isText(FilePlan file) {
    return Stream.concat(storedVersion(file).stream(), localVersion(file).stream())
        .map(FileVersion::content)
        .allMatch(Texts::fits);
  }

  public static Optional<FileVersion> storedVersion(FilePlan file) {
    return file.stored() instanceof Entry.Stored stored
        ? Optional.of(stored.version())
        : Optional.empty();
  }

  public static Optional<FileVersion> localVersion(FilePlan file) {
    return file.local() instanceof Local.Present local
        ? Optional.of(local.toVersion(file.stored()))
        : Optional.empty();
  }
}
