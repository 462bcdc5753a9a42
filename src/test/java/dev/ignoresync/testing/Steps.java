package dev.ignoresync.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Runs the installed program and decides the fate of each of its calls on the files below a root.
 * {@code src/test/c/steps.c} catches them in the C library, so the program needs no code for it.
 */
public final class Steps {
  /** What a call does. {@code ADJUST} sets a mode or a time. */
  public enum Kind {
    READ,
    CREATE,
    WRITE,
    ADJUST,
    SYNC,
    RENAME,
    DELETE
  }

  /** A call that is about to be made. Only a rename has a {@code source}. */
  public record Step(Kind kind, Path path, Path source) {
    @Override
    public String toString() {
      return kind + " " + path;
    }
  }

  /**
   * A signal that the program gets first, and an error in place of the call, by Linux's numbers.
   */
  public enum Fate {
    PROCEED(0, 0),
    SIGKILL(9, 0),
    SIGTERM(15, 0),
    EIO(0, 5),
    EXDEV(0, 18),
    ENOSPC(0, 28);

    private final int signal;
    private final int error;

    Fate(int signal, int error) {
      this.signal = signal;
      this.error = error;
    }
  }

  private static Path library;

  private Steps() {}

  /** The program's other calls on those files wait while {@code decide} runs. */
  public static Result run(Shell shell, Path root, Function<Step, Fate> decide, String... args) {
    Path socket = root.resolveSibling("steps");
    Shell watched =
        shell
            .with("LD_PRELOAD", library().toString())
            .with("IGNORESYNC_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
            .with("STEPS_ROOT", root + "/")
            .with("STEPS_SOCKET", socket.toString())
            .through(Installation.launcher());
    return Io.get(
        () -> {
          Result result;
          CompletableFuture<Void> serving;
          try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(socket));
            serving =
                CompletableFuture.runAsync(
                    () -> Io.run(() -> serve(server, decide)), job -> new Thread(job).start());
            result = watched.run(args);
          } finally {
            Files.deleteIfExists(socket);
          }
          serving.join();
          return result;
        });
  }

  private static void serve(ServerSocketChannel server, Function<Step, Fate> decide)
      throws IOException {
    try (server) {
      while (true) {
        try (SocketChannel call = server.accept()) {
          String line = new BufferedReader(Channels.newReader(call, UTF_8)).readLine();
          if (line != null) {
            String[] fields = line.split("\t", -1);
            answer(
                call,
                decide.apply(
                    new Step(Kind.valueOf(fields[0]), Path.of(fields[1]), Path.of(fields[2]))));
          }
        }
      }
    } catch (ClosedChannelException programHasEnded) {
      return;
    }
  }

  private static void answer(SocketChannel call, Fate fate) {
    try {
      call.write(ByteBuffer.wrap(new byte[] {(byte) fate.signal, (byte) fate.error}));
    } catch (IOException diedOfAnEarlierSignal) {
      return;
    }
  }

  private static synchronized Path library() {
    Programs.assume(System.getProperty("os.name").equals("Linux"), "catching calls needs Linux");
    if (library == null) {
      // LD_PRELOAD cannot hold a space, which the checkout's path may.
      Path file = Io.get(() -> Files.createTempFile("ignoresync-steps", ".so"));
      file.toFile().deleteOnExit();
      List<String> compile =
          List.of(
              Programs.require("cc"),
              "-Wall",
              "-Werror",
              "-shared",
              "-fPIC",
              "-o",
              file.toString(),
              "src/test/c/steps.c",
              "-ldl");
      Programs.run(Path.of("").toAbsolutePath(), System.getenv(), new byte[0], compile).ok();
      library = file;
    }
    return library;
  }
}
