package dev.ignoresync.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.disk.Modes;
import dev.ignoresync.model.RandomId;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Private places for files that are not yet in the work tree, where Git cannot see them. Whatever a
 * crash leaves here is removed by the next command that takes the work tree's lock.
 */
final class Staging {
  /** Starts the name of a staging folder inside the work tree. */
  static final String HIDDEN_PREFIX = ".ignoresync-tmp-";

  private static final String NOTE_PREFIX = "elsewhere-";

  /** The system makes one file at a time in a folder, and is quickest in a small one. */
  private static final int PER_FOLDER = 100;

  private final Path folder;
  private final Map<Path, Path> hiddenIn = new HashMap<>();
  private final ReadWriteLock exit = new ReentrantReadWriteLock();
  private int files;
  private int folders;
  private int copies;
  private boolean ending;

  Staging(WorkTree tree) {
    folder = tree.recordFolder().resolve("staging");
  }

  /** A name under the Git directory for {@link #open}. */
  synchronized Path newName() throws IOException {
    Path drawer = files < PER_FOLDER ? folder : folder.resolve("d" + files / PER_FOLDER);
    if (files % PER_FOLDER == 0) {
      create(drawer, 0700);
    }
    return drawer.resolve(Integer.toString(files++));
  }

  /** A folder with the mode that one in the work tree would get. The one above keeps it private. */
  synchronized Path newFolder() throws IOException {
    Path made = folder.resolve("f" + folders++);
    create(made, 0777);
    return made;
  }

  private void create(Path place, int bits) throws IOException {
    Lock alive = whileAlive();
    try {
      Audience.OWNER.createFolders(folder);
      if (!place.equals(folder)) {
        Files.createDirectory(place, Modes.atCreation(bits));
      }
    } finally {
      alive.unlock();
    }
  }

  /** Opens a staged file for writing, and at first makes it, owner-only. */
  FileChannel open(Path file) throws IOException {
    Lock alive = whileAlive();
    try {
      return Audience.OWNER.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } finally {
      alive.unlock();
    }
  }

  /** Renames a folder from {@link #newFolder}, but never one that is being emptied at exit. */
  void moveOut(Path staged, Path target) throws IOException {
    Lock alive = whileAlive();
    try {
      Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      alive.unlock();
    }
  }

  Path folder() {
    return folder;
  }

  /** While this lock is held, {@link #clearAtExit} waits. */
  private Lock whileAlive() throws IOException {
    exit.readLock().lock();
    if (ending) {
      exit.readLock().unlock();
      throw new IOException("the program is ending");
    }
    return exit.readLock();
  }

  /**
   * Copies a staged file to the file system of {@code destination}, for a Git directory that is on
   * another one. It goes into an owner-only folder whose own {@code .gitignore} hides all of it.
   */
  synchronized Path copyNear(Path staged, Path destination) throws IOException {
    Path hidden = hiddenIn.get(destination);
    if (hidden == null) {
      hidden = destination.resolve(HIDDEN_PREFIX + RandomId.next());
      Durable.write(
          folder.resolve(NOTE_PREFIX + hiddenIn.size()),
          UTF_8.encode(hidden.toString()),
          Audience.OWNER);
      Audience.OWNER.createFolders(hidden);
      Durable.write(hidden.resolve(".gitignore"), UTF_8.encode("*\n"), Audience.OWNER);
      hiddenIn.put(destination, hidden);
    }
    Path copy =
        Files.createFile(hidden.resolve(Integer.toString(copies++)), Modes.atCreation(0600));
    try (OutputStream out = Files.newOutputStream(copy)) {
      Files.copy(staged, out);
    }
    return copy;
  }

  static boolean existsIn(WorkTree tree) {
    return Files.exists(new Staging(tree).folder);
  }

  /** For Ctrl-C, which ends the program without running any {@code finally}. */
  synchronized boolean clearAtExit() {
    exit.writeLock().lock();
    try {
      ending = true;
    } finally {
      exit.writeLock().unlock();
    }
    try {
      clear();
      return true;
    } catch (IOException leftForTheNextCommand) {
      return false;
    }
  }

  void clear() throws IOException {
    for (Path note : Folders.list(folder)) {
      if (note.getFileName().toString().startsWith(NOTE_PREFIX)) {
        Path hidden = Path.of(Files.readString(note));
        if (String.valueOf(hidden.getFileName()).startsWith(HIDDEN_PREFIX)) {
          // The .gitignore sorts first and must go last.
          List<Path> inside = new ArrayList<>(Folders.list(hidden));
          Collections.reverse(inside);
          for (Path file : inside) {
            Files.delete(file);
          }
          Files.deleteIfExists(hidden);
        }
      }
    }
    Folders.deleteTree(folder);
  }
}
