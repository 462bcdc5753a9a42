package dev.ignoresync.ui;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Serves the page and its API on loopback, until it is closed. */
public final class Server implements AutoCloseable {
  private static final String API = "/api/";

  private final HttpServer http;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Gate gate;
  private final Api api;
  private final AtomicReference<Runnable> firstVisit = new AtomicReference<>(() -> {});

  /** Port 0 is any free one. {@code terminal} hears of faults. */
  public Server(int port, Supplier<Workplace> workplace, Observer terminal) {
    http = bind(port);
    gate = new Gate(http.getAddress().getPort());
    api = new Api(workplace, terminal);
    http.setExecutor(threads);
    http.createContext("/", this::handle);
    http.start();
  }

  /** The page's address with the token, in the part that a browser never sends. A secret. */
  public String url() {
    InetSocketAddress bound = http.getAddress();
    return "http://"
        + bound.getAddress().getHostAddress()
        + ":"
        + bound.getPort()
        + "/#token="
        + gate.token();
  }

  /** Runs {@code action} once a browser has shown that it has the token. */
  void onFirstVisit(Runnable action) {
    firstVisit.set(action);
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdown();
  }

  private static HttpServer bind(int port) {
    try {
      return HttpServer.create(
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      throw Failure.other(
              e instanceof BindException && reason.contains("in use")
                  ? "port " + port + " is in use"
                  : "cannot listen on port " + port + ": " + reason,
              "Choose another with --port, or leave --port out to get a free one.")
          .causedBy(e);
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      answer(exchange).send(exchange);
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    String path = String.valueOf(exchange.getRequestURI().getRawPath());
    try {
      if (!path.startsWith(API)) {
        gate.admitToPage(exchange);
        return PageFiles.at(path);
      }
      byte[] body = gate.admitToApi(exchange);
      firstVisit.getAndSet(() -> {}).run();
      return api.call(path.substring(API.length()), body);
    } catch (Refusal refusal) {
      return Reply.failed(refusal.status(), refusal);
    }
  }
}
