package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.disk.LockFile;
import dev.ignoresync.model.Base;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.vault.Snapshot;
import dev.ignoresync.worktree.LocalRecord;
import dev.ignoresync.worktree.StatCache;
import dev.ignoresync.worktree.WorkTree;
import dev.ignoresync.worktree.WorkTreeLock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A work tree's {@link Memory} during one command, and the lock under which it is saved. */
final class Ledger {
  private final WorkTree tree;
  private final MemoryRecord record;
  private final StatCache statCache;
  private final Observer observer;

  /** What would be saved now. It outlasts a head that has vanished from the store. */
  private @Nullable Memory memory;

  private @Nullable LockFile lock;
  private boolean hasLocked;

  Ledger(WorkTree tree, LocalRecord record, StatCache statCache, Observer observer) {
    this.tree = tree;
    this.record = new MemoryRecord(record, observer);
    this.statCache = statCache;
    this.observer = observer;
    this.memory = this.record.load();
  }

  /** The newest head known here, whether or not the store can be reached. */
  Optional<Snapshot> remembered() {
    return Optional.ofNullable(memory).map(Memory::seen);
  }

  Base base() {
    return memory == null ? Base.NONE : memory.base();
  }

  /**
   * Moves on to a head, without saving. One that goes back is refused, unless {@code resetting}.
   */
  void advance(Snapshot snapshot, boolean resetting) {
    memory =
        memory == null
            ? new Memory(snapshot, Base.NONE, List.of())
            : memory.advance(snapshot, resetting, observer);
  }

  /** Saves a head that does not continue the remembered one. Needs the lock. */
  void restartAt(Snapshot snapshot, Base base) {
    memory = memory == null ? new Memory(snapshot, base, List.of()) : memory.restartedAt(snapshot);
    save(base);
  }

  /**
   * Waits for the lock. Returns false if it was held already; otherwise {@link #catchUp} is due.
   */
  boolean lock() {
    if (lock != null) {
      return false;
    }
    lock = WorkTreeLock.take(tree, WorkTreeLock.USUAL_PATIENCE, observer);
    hasLocked = true;
    return true;
  }

  /** Reads the record again if another command has changed it, and returns whether one has. */
  boolean catchUp() {
    boolean changed = record.changedOnDisk();
    if (changed) {
      memory = record.load();
    }
    return changed;
  }

  /** Takes the lock if it is free. Returns whether it is held and the record is as it was read. */
  boolean lockIfCurrent() {
    if (lock == null) {
      lock = WorkTreeLock.takeIfFree(tree).orElse(null);
    }
    hasLocked |= lock != null;
    return lock != null && !record.changedOnDisk();
  }

  boolean hasLocked() {
    return hasLocked;
  }

  void unlock() {
    if (lock != null) {
      lock.close();
      lock = null;
    }
  }

  /** Records the newest head seen with this base. Needs the lock. */
  void save(Base base) {
    statCache.save();
    if (!record.holds(requireNonNull(memory).with(memory.seen(), base))) {
      saveAnew(base);
    }
  }

  /** Writes the record even if it says the same, so that a command that read it before notices. */
  void saveAnew(Base base) {
    requireNonNull(lock);
    memory = requireNonNull(memory).with(memory.seen(), base);
    record.save(memory);
  }

  /** Like {@link #save}, for a command that only looks: it gives way to any other. */
  void saveIfFree(Base base) {
    if (lockIfCurrent()) {
      save(base);
    }
  }

  /** Edits the base, if there is a head that it could belong to. Needs the lock. */
  void changeBase(Consumer<Map<RepoPath, Entry.Stored>> edit) {
    Map<RepoPath, Entry.Stored> files = new HashMap<>(base().files());
    edit.accept(files);
    if (memory != null) {
      save(new Base(files));
    }
  }

  /** Drops the record of a repository that this work tree has deleted. Needs the lock. */
  void forget() {
    requireNonNull(lock);
    record.delete();
    memory = null;
  }
}
