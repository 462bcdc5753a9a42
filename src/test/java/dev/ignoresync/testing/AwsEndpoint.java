package dev.ignoresync.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One test's own loopback address for AWS. It passes requests on to the emulator, records them, and
 * can answer in its place. Writes pass one at a time, since moto's conditional PUT is not atomic.
 */
public final class AwsEndpoint implements AutoCloseable {
  private static final Set<String> OWN_HEADERS =
      Set.of(
          "connection", "content-length", "expect", "host", "upgrade", "transfer-encoding", "date");
  private static final String ANY = "*";
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** A request, with its headers' names in lower case and its body's bytes as ISO 8859-1. */
  public record Request(String method, String path, Map<String, String> headers, String body) {
    public Request without(String header) {
      Map<String, String> fewer = new HashMap<>(headers);
      fewer.remove(header);
      return new Request(method, path, fewer, body);
    }

    /** "GET head", "PUT pack", "Decrypt", "CreateStack" and so on. */
    public String what() {
      if (headers.containsKey("x-amz-target")) {
        return headers.get("x-amz-target").replaceFirst(".*\\.", "");
      } else if (body.startsWith("Action=")) {
        return body.substring("Action=".length(), body.indexOf('&'));
      }
      Matcher object = Pattern.compile("/(head$|pack|revision|environment$)").matcher(path);
      return method + " " + (object.find() ? object.group(1) : "other");
    }
  }

  /**
   * An answer. Status 0 drops the connection instead.
   *
   * @param length the body's length as announced, which is more than is sent if it is cut
   */
  public record Answer(int status, Map<String, String> headers, String body, int length) {
    public static final Answer DROP = new Answer(0, Map.of(), "");

    public Answer(int status, Map<String, String> headers, String body) {
      this(status, headers, body, body.length());
    }

    public static Answer s3Error(int status, String code) {
      return new Answer(
          status, Map.of(), "<Error><Code>" + code + "</Code><Message>refused</Message></Error>");
    }

    public static Answer queryError(int status, String code) {
      return new Answer(
          status,
          Map.of(),
          "<ErrorResponse><Error><Code>"
              + code
              + "</Code><Message>refused</Message></Error></ErrorResponse>");
    }

    public static Answer kmsError(String code) {
      return new Answer(
          400,
          Map.of("content-type", "application/x-amz-json-1.1"),
          "{\"__type\":\"" + code + "\"}");
    }

    public Answer cut() {
      return new Answer(status, headers, body.substring(0, length / 2), length);
    }

    public Answer withBody(String other) {
      return new Answer(status, headers, other);
    }
  }

  private final String emulator;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Map<String, Function<Request, Answer>> rules = new ConcurrentHashMap<>();

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  AwsEndpoint(String emulator) {
    this.emulator = emulator;
    server =
        Io.get(
            () -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  /** A further endpoint in front of the same emulator, which the caller closes. */
  public AwsEndpoint another() {
    return new AwsEndpoint(emulator);
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** The requests since this was last asked. */
  public List<Request> takeRequests() {
    List<Request> taken = List.copyOf(requests);
    requests.clear();
    return taken;
  }

  public List<String> takeRequestNames() {
    return takeRequests().stream().map(Request::what).toList();
  }

  /** Answers every request of one kind with {@code rule}. */
  public void on(String what, Function<Request, Answer> rule) {
    rules.put(what, rule);
  }

  /** Answers only the next request of one kind with {@code rule}. */
  public void once(String what, Function<Request, Answer> rule) {
    on(what, request -> rules.remove(what) != null ? rule.apply(request) : forward(request));
  }

  /** Answers with {@code rule} every request that has no rule of its own. */
  public void onAny(Function<Request, Answer> rule) {
    rules.put(ANY, rule);
  }

  public void behave() {
    rules.clear();
  }

  /** The emulator's own answer. */
  public Answer forward(Request request) {
    HttpRequest.Builder copy =
        HttpRequest.newBuilder(URI.create(emulator + request.path()))
            .method(
                request.method(), HttpRequest.BodyPublishers.ofString(request.body(), ISO_8859_1));
    request
        .headers()
        .forEach(
            (name, value) -> {
              if (!OWN_HEADERS.contains(name)) {
                copy.header(name, value);
              }
            });
    HttpResponse<String> response;
    synchronized (CLIENT) {
      response =
          Io.get(() -> CLIENT.send(copy.build(), HttpResponse.BodyHandlers.ofString(ISO_8859_1)));
    }
    return new Answer(response.statusCode(), flatten(response.headers().map()), response.body());
  }

  /** Sends a request of the test's own to the emulator's S3, and returns the body of its answer. */
  public String s3(String method, String path, String body) {
    String signature =
        "AWS4-HMAC-SHA256 Credential=testing/20260101/us-east-1/s3/aws4_request,"
            + " SignedHeaders=host, Signature=0";
    Answer answer =
        forward(
            new Request(
                method,
                path,
                Map.of("authorization", signature, "content-type", "application/octet-stream"),
                body));
    assertThat(answer.status()).as("%s %s", method, path).isLessThan(300);
    return answer.body();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Request request =
          new Request(
              exchange.getRequestMethod(),
              exchange.getRequestURI().toString(),
              flatten(exchange.getRequestHeaders()),
              new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1));
      requests.add(request);
      Answer answer =
          rules.getOrDefault(request.what(), rules.getOrDefault(ANY, this::forward)).apply(request);
      if (answer.status() != 0) {
        answer
            .headers()
            .forEach(
                (name, value) -> {
                  if (!OWN_HEADERS.contains(name) || name.equals("date")) {
                    exchange.getResponseHeaders().add(name, value);
                  }
                });
        exchange.sendResponseHeaders(answer.status(), answer.length() == 0 ? -1 : answer.length());
        exchange.getResponseBody().write(answer.body().getBytes(ISO_8859_1));
        exchange.getResponseBody().flush();
      }
    }
  }

  private static Map<String, String> flatten(Map<String, List<String>> headers) {
    return headers.entrySet().stream()
        .collect(
            Collectors.toMap(
                header -> header.getKey().toLowerCase(Locale.ROOT),
                header -> header.getValue().get(0)));
  }
}
