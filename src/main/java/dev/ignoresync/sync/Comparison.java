package dev.ignoresync.sync;

import dev.ignoresync.merge.FileKind;
import dev.ignoresync.merge.SideBySide;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.vault.Head;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** One selected or stored file beside its stored version. Making one writes nothing to disk. */
public record Comparison(FilePlan file, SideBySide content) {
  public static Comparison of(Replica replica, RepoPath path) {
    replica.refresh();
    return replica.withCurrentHead(head -> of(replica, head, planOf(replica, head, path)));
  }

  static FilePlan planOf(Replica replica, Head head, RepoPath path) {
    FilePlan file =
        Survey.ofAll(replica, head.newest(), Scope.of(List.of(path))).files().stream()
            .filter(planned -> planned.path().equals(path))
            .findFirst()
            .orElseThrow(() -> Scope.noSuch(path.text(), List.of(), "selected or stored file"));
    if (file.state() == FileState.SKIPPED) {
      throw Failure.usage(
          path + " is skipped, since " + file.skipReason().orElseThrow().text(),
          "See: git ignoresync status");
    }
    return file;
  }

  static Comparison of(Replica replica, Head head, FilePlan file) {
    if (!Diff.isText(file)) {
      return new Comparison(file, SideBySide.OPAQUE);
    }
    ByteBuffer none = ByteBuffer.allocate(0);
    ByteBuffer local =
        file.local() instanceof Local.Present
            ? Texts.local(replica, file).orElseThrow(Review::stale)
            : none;
    ByteBuffer stored =
        file.stored() instanceof Entry.Stored entry
            ? Texts.stored(replica, head, head.newest().manifest(), entry.version().content())
            : none;
    ByteBuffer base =
        Optional.ofNullable(file.base())
            .filter(
                entry ->
                    file.state() == FileState.CONFLICT && Texts.fits(entry.version().content()))
            .flatMap(new Merges(replica, head)::baseOf)
            .orElse(none);
    return new Comparison(file, SideBySide.of(file.path(), base, local, stored));
  }

  /** Whether {@link Settle#byKeys} applies. */
  public boolean settlesByKeys() {
    return file.state() == FileState.CONFLICT && content.kind() == FileKind.DOTENV;
  }
}
