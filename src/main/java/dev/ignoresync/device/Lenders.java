package dev.ignoresync.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.model.Digest;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The work trees in which {@code run} has lent an Environment's files on this machine. A loan ends
 * only with this machine's keys, so {@code leave} looks in each for a journal.
 */
public final class Lenders {
  private final Path folder;

  Lenders(Path settings, Environment environment) {
    this.folder = settings.resolve("lenders").resolve(environment.secretId().publicName());
  }

  /** Notes where a work tree keeps its journal. Only its first run writes anything. */
  public void add(Path root, Path journal) throws IOException {
    byte[] note = (root + "\0" + journal).getBytes(UTF_8);
    Path file = folder.resolve(Digest.of(note).toString());
    if (!Files.exists(file)) {
      Audience.OWNER.createFolders(folder);
      Durable.write(file, ByteBuffer.wrap(note), Audience.OWNER);
    }
  }

  /** The roots of those that have files lent now. */
  public List<String> withLoans() {
    try {
      List<String> roots = new ArrayList<>();
      for (Path file : Folders.list(folder)) {
        String[] note = new String(Files.readAllBytes(file), UTF_8).split("\0", -1);
        if (note.length == 2 && new File(note[1]).isFile()) {
          roots.add(note[0]);
        }
      }
      return roots;
    } catch (IOException e) {
      throw DiskErrors.failure("read", folder, e);
    }
  }

  public void forgetAll() {
    try {
      Folders.deleteTree(folder);
    } catch (IOException e) {
      throw DiskErrors.failure("delete", folder, e);
    }
  }
}
