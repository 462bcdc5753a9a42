package dev.ignoresync.sync;

import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.worktree.LocalRecord;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A work tree's {@link Memory} on the disk, and whether another command has written it since. */
final class MemoryRecord {
  private final LocalRecord record;
  private final Observer observer;

  /** As last read or written here, sealed and opened. */
  private Optional<ByteBuffer> bytes = Optional.empty();

  private @Nullable Memory saved;

  MemoryRecord(LocalRecord record, Observer observer) {
    this.record = record;
    this.observer = observer;
  }

  boolean changedOnDisk() {
    return !record.load().equals(bytes);
  }

  /** A damaged record counts as none, which makes every difference a conflict and loses nothing. */
  @Nullable Memory load() {
    bytes = record.load();
    try {
      saved = bytes.map(found -> record.open(found, Memory::read)).orElse(null);
    } catch (NewerFormat e) {
      throw e;
    } catch (Failure e) {
      observer.warning(
          e.getMessage()
              + "; going on without it, so files that differ from the store are conflicts");
      saved = null;
    }
    return saved;
  }

  /** Whether saving this would say nothing new. */
  boolean holds(Memory memory) {
    return saved != null
        && saved.seen().version().equals(memory.seen().version())
        && saved.base().equals(memory.base());
  }

  void save(Memory memory) {
    bytes = Optional.of(record.save(memory.encode()));
    saved = memory;
  }

  void delete() {
    record.delete();
  }
}
