package dev.ignoresync.disk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Set;

/** Who may open a new file or folder. */
public enum Audience {
  OWNER(0600, 0700),
  /** Whoever the umask allows, as a folder that a team shares needs. */
  UMASK(0666, 0777);

  private final int fileBits;
  private final int folderBits;

  Audience(int fileBits, int folderBits) {
    this.fileBits = fileBits;
    this.folderBits = folderBits;
  }

  /** Opens a file, which gets this audience if the options create it. */
  public FileChannel open(Path file, OpenOption... options) throws IOException {
    return FileChannel.open(file, Set.of(options), Modes.atCreation(fileBits));
  }

  /** Makes a folder and any missing ones above it, durably. */
  public void createFolders(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    Path parent = Durable.parentOf(folder);
    createFolders(parent);
    try {
      Files.createDirectory(folder, Modes.atCreation(folderBits));
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(folder)) {
        throw e;
      }
    }
    Durable.syncFolder(parent);
  }
}
