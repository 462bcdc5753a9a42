package dev.ignoresync.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.sun.net.httpserver.HttpExchange;
import dev.ignoresync.keys.Credential;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** An answer. Every one leaves through {@link #send}, and so has the same protective headers. */
record Reply(int status, String type, String body) {
  /** A failure as the page shows it. */
  record Problem(Failure.Kind kind, String message, String hint) {
    static Problem of(Failure failure) {
      return new Problem(failure.kind(), failure.getMessage(), failure.nextStep());
    }
  }

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src"
              + " 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
              + " require-trusted-types-for 'script'; trusted-types 'none'",
          "Cache-Control",
          "no-store",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "no-referrer",
          "Cross-Origin-Opener-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin");

  /** A synced file may itself hold a Credential, so each text is redacted, revealed or not. */
  private static final Gson JSON =
      new GsonBuilder()
          .registerTypeAdapter(String.class, asText((String text) -> text))
          .registerTypeAdapter(RepoPath.class, asText(RepoPath::text))
          .registerTypeAdapter(Instant.class, asText(Instant::toString))
          .registerTypeHierarchyAdapter(
              Enum.class,
              asText(
                  (Enum<?> constant) -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-')))
          .registerTypeAdapter(
              Optional.class,
              (JsonSerializer<Optional<?>>)
                  (value, type, json) -> value.map(json::serialize).orElse(JsonNull.INSTANCE))
          .create();

  static Reply of(Object result, List<String> warnings) {
    return json(200, Map.of("result", result, "warnings", warnings));
  }

  static Reply failed(int status, Failure failure) {
    return json(status, Map.of("error", Problem.of(failure)));
  }

  void send(HttpExchange exchange) throws IOException {
    HEADERS.forEach(exchange.getResponseHeaders()::set);
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      byte[] bytes = body.getBytes(UTF_8);
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  private static Reply json(int status, Object value) {
    return new Reply(status, "application/json", JSON.toJson(value));
  }

  private static <T> JsonSerializer<T> asText(Function<T, String> text) {
    return (value, type, json) -> new JsonPrimitive(Credential.redact(text.apply(value)));
  }
}
