package dev.ignoresync.testing;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A loopback server that reads one request's header and leaves the rest to a test. */
public final class RawServer implements AutoCloseable {
  /** Answers one connection. */
  public interface Handler {
    void handle(String header, Socket socket) throws IOException;
  }

  private final ServerSocket server;

  public RawServer(Handler handler) throws IOException {
    server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    Thread thread =
        new Thread(
            () -> {
              while (!server.isClosed()) {
                serve(handler);
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  public int port() {
    return server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private boolean serve(Handler handler) {
    try (Socket socket = server.accept()) {
      InputStream in = socket.getInputStream();
      StringBuilder header = new StringBuilder();
      for (int next = in.read();
          next >= 0 && !header.append((char) next).toString().endsWith("\r\n\r\n"); ) {
        next = in.read();
      }
      Matcher length = Pattern.compile("(?i)content-length: (\\d+)").matcher(header);
      in.skipNBytes(length.find() ? Long.parseLong(length.group(1)) : 0);
      handler.handle(header.toString(), socket);
      return true;
    } catch (IOException clientWentAway) {
      return false;
    }
  }
}
