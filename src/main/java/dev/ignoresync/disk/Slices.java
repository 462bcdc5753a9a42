package dev.ignoresync.disk;

import dev.ignoresync.model.Buffers;
import dev.ignoresync.model.Failure;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * Reads and writes in slices. Java copies a heap buffer through a native one of the same size and
 * keeps that for each thread, so one large call would double the memory in use.
 */
public final class Slices {
  public static final int SIZE = 128 << 10;

  private Slices() {}

  /** Writes all of {@code data}, whose own position stays as it is. */
  public static void write(FileChannel channel, long position, ByteBuffer data) throws IOException {
    int done = 0;
    while (done < data.remaining()) {
      ByteBuffer slice =
          data.slice(data.position() + done, Math.min(SIZE, data.remaining() - done));
      done += channel.write(slice, position + done);
    }
  }

  /** Fills the first {@code length} bytes of {@code into}, or throws {@link EOFException}. */
  public static void read(FileChannel channel, long position, byte[] into, int length)
      throws IOException {
    int done = 0;
    while (done < length) {
      int read =
          channel.read(ByteBuffer.wrap(into, done, Math.min(SIZE, length - done)), position + done);
      if (read < 0) {
        throw new EOFException("the file became shorter while it was read");
      }
      done += read;
    }
  }

  /** A whole file, or nothing if there is none. One over {@code maxBytes} counts as damaged. */
  public static Optional<ByteBuffer> readFile(Path file, int maxBytes) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
      long size = channel.size();
      if (size > maxBytes) {
        throw Failure.damaged(file.toString(), "it is larger than it can be");
      }
      byte[] data = Buffers.take((int) size);
      read(channel, 0, data, (int) size);
      return Optional.of(ByteBuffer.wrap(data, 0, (int) size));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }
}
