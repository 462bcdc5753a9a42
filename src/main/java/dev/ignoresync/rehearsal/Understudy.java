package dev.ignoresync.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ignoresync.model.Digest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/**
 * As much of S3 and KMS as a push and a pull use, in memory and on loopback. It protects nothing.
 */
final class Understudy implements AutoCloseable {
  private final HttpServer server;
  private final Map<String, byte[]> objects = new HashMap<>();

  Understudy() throws IOException {
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String key = exchange.getRequestURI().getPath();
      byte[] body = exchange.getRequestBody().readAllBytes();
      if (exchange.getRequestMethod().equals("POST")) {
        String zeros = Base64.getEncoder().encodeToString(new byte[32]);
        answer(
            exchange,
            200,
            ("{\"Plaintext\":\"" + zeros + "\",\"CiphertextBlob\":\"" + zeros + "\"}")
                .getBytes(UTF_8));
        return;
      }
      boolean writes = exchange.getRequestMethod().equals("PUT");
      if (writes) {
        objects.put(key, body);
      }
      byte[] object = objects.get(key);
      if (object == null) {
        answer(exchange, 404, "<Error><Code>NoSuchKey</Code></Error>".getBytes(UTF_8));
        return;
      }
      String tag = "\"" + Digest.of(object) + "\"";
      boolean known = tag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
      exchange.getResponseHeaders().add("ETag", tag);
      exchange.getResponseHeaders().add("Last-Modified", "Thu, 01 Jan 2026 00:00:00 GMT");
      answer(exchange, known ? 304 : 200, known || writes ? new byte[0] : object);
    }
  }

  private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
  }
}
