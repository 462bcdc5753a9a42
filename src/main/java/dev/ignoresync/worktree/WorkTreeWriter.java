package dev.ignoresync.worktree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.FileSystemSync;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.disk.Modes;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Workers;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * The one way in which a work tree's files change. A file is staged, verified and synced to disk;
 * its target is read once more; then one rename puts it in place. No link is followed.
 *
 * <p>The caller holds the work tree's lock, and has backed up what only the work tree has.
 */
public final class WorkTreeWriter implements AutoCloseable {
  private final WorkTree tree;
  private final FileReader reader;
  private final Staging staging;
  private final Thread atExit;
  private final List<StagedFile> staged = new ArrayList<>();
  private final List<StagedFolder> folders = new ArrayList<>();
  private final Map<RepoPath, StagedFolder> folderOf = new HashMap<>();
  private final Set<Path> changedFolders = ConcurrentHashMap.newKeySet();

  public WorkTreeWriter(WorkTree tree) {
    this.tree = tree;
    this.reader = new FileReader(tree);
    this.staging = new Staging(tree);
    this.atExit = new Thread(staging::clearAtExit);
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  /**
   * Says which missing files will be staged, so that {@link #putFolders} can place them at once.
   */
  public void expect(List<RepoPath> newFiles) {
    try {
      for (StagedFolder folder : StagedFolder.plan(tree, staging, newFiles)) {
        folders.add(folder);
        folder.files().forEach(file -> folderOf.put(file, folder));
      }
    } catch (IOException e) {
      throw DiskErrors.failure("write in", tree.recordFolder(), e);
    }
  }

  public StagedFile stage(RepoPath path, FileVersion version) {
    try {
      StagedFolder folder = folderOf.get(path);
      StagedFile file =
          new StagedFile(
              path, version, staging, folder == null ? staging.newName() : folder.tempOf(path));
      staged.add(file);
      return file;
    } catch (IOException e) {
      throw DiskErrors.failure("write in", tree.recordFolder(), e);
    }
  }

  /** Forgets a staged file that will not be finished. */
  public void abandon(StagedFile file) {
    staged.remove(file);
  }

  /** Brings every staged file to the disk. A full disk shows here, before any target is touched. */
  public void finishStaging() {
    // A file whose mode will keep us from opening it again gets that mode only as it is synced.
    Predicate<StagedFile> early = file -> (file.version().mode() & 0200) != 0;
    Workers.forEachInRuns(
        staged.stream().filter(early).toList(),
        file -> finish(file, () -> setAttributes(file.whole(), file)));
    if (FileSystemSync.helpsWith(staged.size())) {
      FileSystemSync.tryOn(staging.folder());
    }
    Workers.forEachWaiting(
        staged, file -> finish(file, () -> sync(file.whole(), file, !early.test(file))));
  }

  /**
   * Puts each staged folder in place whose files are all still {@code wanted}, and returns those
   * files. The rest are left for {@link #put}.
   */
  public Set<RepoPath> putFolders(Set<RepoPath> wanted) {
    Set<RepoPath> placed = new HashSet<>();
    for (StagedFolder folder : folders) {
      if (wanted.containsAll(folder.files()) && tryPut(folder)) {
        placed.addAll(folder.files());
      }
    }
    return placed;
  }

  /**
   * Puts a file in place, unless the target is no longer {@code expected}. Several threads may each
   * put their own.
   */
  public boolean put(StagedFile file, Local expected) throws IOException {
    Path target = tree.resolve(file.path());
    Path folder = Durable.parentOf(target);
    if (!changedFolders.contains(folder)) {
      if (Probe.of(tree, file.path()) instanceof Probe.Obstacle) {
        return false;
      }
      createFolders(folder);
    }
    try {
      return rename(file.whole(), file, expected);
    } catch (AtomicMoveNotSupportedException otherFileSystem) {
      Path copy = staging.copyNear(file.whole(), folder);
      sync(copy, file, true);
      return rename(copy, file, expected);
    }
  }

  /** Deletes a file, unless it is no longer {@code expected}. Its folder stays. */
  public boolean delete(RepoPath path, Local.Present expected) throws IOException {
    if (!isStill(path, expected)) {
      return false;
    }
    Files.delete(tree.resolve(path));
    changedFolders.add(Durable.parentOf(tree.resolve(path)));
    return true;
  }

  /** Removes those of the folders that are empty, the innermost first. */
  public void removeEmptyFolders(Collection<RepoPath> folders) {
    for (RepoPath folder : folders.stream().sorted(Comparator.reverseOrder()).toList()) {
      // Only an empty folder can be deleted in this way, so any other result is as it should be.
      if (Probe.of(tree, folder) instanceof Probe.Nothing
          && tree.resolve(folder).toFile().delete()) {
        changedFolders.add(Durable.parentOf(tree.resolve(folder)));
      }
    }
  }

  /** Returns once the changes so far are on the disk. */
  public void flush() {
    // A folder on the way may be new, also from a command that was stopped before it got here.
    Set<Path> all = new HashSet<>();
    for (Path folder : changedFolders) {
      while (all.add(folder) && !folder.equals(tree.root())) {
        folder = Durable.parentOf(folder);
      }
    }
    Workers.forEachWaiting(all, Durable::syncFolder);
    changedFolders.clear();
  }

  /** Makes the changes durable and removes what was staged but not used. */
  @Override
  public void close() {
    flush();
    try {
      staging.clear();
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException alreadyExiting) {
      staging.clearAtExit();
    } catch (IOException e) {
      throw DiskErrors.failure("clean up in", tree.recordFolder(), e);
    }
  }

  private boolean tryPut(StagedFolder folder) {
    if (Probe.of(tree, folder.path()) instanceof Probe.Obstacle) {
      return false;
    }
    Path target = tree.resolve(folder.path());
    try {
      createFolders(Durable.parentOf(target));
      // Only an empty folder of our own making is replaced, and it shows what one inherits there.
      Files.createDirectory(target);
      if (!folder.isAsOpenAs(target)) {
        return false;
      }
      staging.moveOut(folder.temp(), target);
    } catch (IOException toldForEachFile) {
      return false;
    }
    changedFolders.add(target);
    return true;
  }

  /** They reach the disk with the next {@link #flush}. */
  private static void createFolders(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  private boolean rename(Path temp, StagedFile file, Local expected) throws IOException {
    if (!isStill(file.path(), expected)) {
      return false;
    }
    Path target = tree.resolve(file.path());
    try {
      Files.move(temp, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException e) {
      if (!Files.isDirectory(target, NOFOLLOW_LINKS)) {
        throw e;
      }
      Folders.deleteHollow(target);
      Files.move(temp, target, StandardCopyOption.ATOMIC_MOVE);
    }
    changedFolders.add(Durable.parentOf(target));
    return true;
  }

  /** Compares content and not times, which can miss an edit made within the clock's last tick. */
  private boolean isStill(RepoPath path, Local expected) {
    return reader.inspect(path).equals(expected);
  }

  private interface Step {
    void run() throws IOException;
  }

  private static void finish(StagedFile file, Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw DiskErrors.failure("write", file.path(), e);
    }
  }

  private void sync(Path temp, StagedFile file, boolean withAttributes) throws IOException {
    try (FileChannel channel = FileChannel.open(temp, StandardOpenOption.WRITE)) {
      if (withAttributes) {
        setAttributes(temp, file);
      }
      channel.force(true);
    }
  }

  private void setAttributes(Path temp, StagedFile file) throws IOException {
    if (file.modified().isPresent()) {
      Files.setLastModifiedTime(temp, FileTime.from(file.modified().get()));
    }
    try {
      if (Modes.SUPPORTED) {
        Files.setPosixFilePermissions(temp, Modes.toPermissions(file.version().mode()));
      }
    } catch (IOException e) {
      // Where modes mean nothing, the file system may refuse to set them.
      if (tree.modesMatter()) {
        throw e;
      }
    }
  }
}
