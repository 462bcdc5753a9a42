package dev.ignoresync.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.ignoresync.model.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.Set;

/**
 * Decides who is answered. The token keeps out other users of the machine, {@code Origin} other
 * sites, and {@code Host} a site whose name was pointed at loopback.
 */
final class Gate {
  private static final int MAX_BODY = 16 << 20;

  private final String token = Bytes.random(32).toString();
  private final Set<String> hosts;

  Gate(int port) {
    String suffix = port == 80 ? "" : ":" + port;
    hosts = Set.of("127.0.0.1" + suffix, "localhost" + suffix);
  }

  String token() {
    return token;
  }

  /** The page's own files hold no data, and need no token. */
  void admitToPage(HttpExchange request) {
    requireHost(request);
    requireMethod(request, "GET");
  }

  /** Returns the request's body, which is not read until the sender is known. */
  byte[] admitToApi(HttpExchange request) throws IOException {
    String host = requireHost(request);
    // Only on a POST does a browser always say which site is asking.
    requireMethod(request, "POST");
    if (!header(request, "Origin").equals("http://" + host)) {
      throw new Refusal(403, "this request does not come from the page");
    } else if (!MessageDigest.isEqual(
        ("Bearer " + token).getBytes(UTF_8), header(request, "Authorization").getBytes(UTF_8))) {
      throw new Refusal(401, "this tab does not have the token of the running command");
    }
    byte[] body = request.getRequestBody().readNBytes(MAX_BODY + 1);
    if (body.length > MAX_BODY) {
      // A browser that is cut off while it sends never reads the answer.
      request.getRequestBody().transferTo(OutputStream.nullOutputStream());
      throw new Refusal(
          413, "the request passes the limit of 16 MiB", "Choose fewer files at a time.");
    }
    return body;
  }

  private String requireHost(HttpExchange request) {
    String host = header(request, "Host");
    if (!hosts.contains(host)) {
      throw new Refusal(403, "this server answers only under its own address");
    }
    return host;
  }

  private static void requireMethod(HttpExchange request, String method) {
    if (!request.getRequestMethod().equals(method)) {
      request.getResponseHeaders().set("Allow", method);
      throw new Refusal(405, "this address takes only " + method);
    }
  }

  /** A repeated header is joined, and so equals nothing that is expected. */
  private static String header(HttpExchange request, String name) {
    return String.join(",", request.getRequestHeaders().getOrDefault(name, List.of()));
  }
}
