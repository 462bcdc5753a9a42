package dev.ignoresync.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ignoresync.cli.Cli;
import dev.ignoresync.cli.Invocation;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.Socket;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** {@code ui}, running until it is closed: in-process, unless it is given a process. */
public final class ServedPage implements AutoCloseable {
  /** An HTTP response. {@code head} is its status line and headers, in lower case. */
  public record Response(int status, String head, String body) {
    public JsonElement result() {
      assertThat(status).as(body).isEqualTo(200);
      return JsonParser.parseString(body).getAsJsonObject().get("result");
    }

    public JsonObject object() {
      return result().getAsJsonObject();
    }

    public String ticket() {
      return object().get("ticket").getAsString();
    }

    public void fails(int expected, String phrase) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(body).startsWith("{\"error\"").contains(phrase);
    }
  }

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Io.Action stop;
  private final URI url;

  public ServedPage(Shell shell) {
    this(shell, "ui", "--no-browser");
  }

  public ServedPage(Shell shell, String... args) {
    Invocation invocation =
        new Invocation(
            shell.directory(),
            shell.variables(),
            InputStream.nullInputStream(),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            Invocation.Terminals.NONE);
    Thread command = new Thread(() -> Cli.run(invocation, args));
    stop =
        () -> {
          command.interrupt();
          command.join();
        };
    command.start();
    Io.await("the page's address", () -> out.toString(UTF_8).endsWith("\n") || !command.isAlive());
    assertThat(out.toString(UTF_8))
        .as(err())
        .matches("http://127\\.0\\.0\\.1:\\d+/#token=[0-9a-f]{64}\n");
    url = URI.create(out.toString(UTF_8).strip());
  }

  /** A real process that was started with {@code ui --json}. Closing sends it SIGTERM. */
  public ServedPage(Process process) {
    stop =
        () -> {
          process.destroy();
          process.waitFor();
        };
    url =
        URI.create(
            JsonParser.parseString(Io.get(() -> process.inputReader(UTF_8).readLine()))
                .getAsJsonObject()
                .get("url")
                .getAsString());
  }

  public URI url() {
    return url;
  }

  public String token() {
    return url.getFragment().substring("token=".length());
  }

  public String err() {
    return err.toString(UTF_8);
  }

  /** The headers that the page's own requests have. */
  public Map<String, String> headers() {
    return new HashMap<>(
        Map.of(
            "Host",
            url.getAuthority(),
            "Origin",
            "http://" + url.getAuthority(),
            "Authorization",
            "Bearer " + token()));
  }

  /** Asks the API as the page does, with names and values in turn. */
  public Response call(String name, Object... fields) {
    Map<Object, Object> body = new HashMap<>();
    for (int i = 0; i < fields.length; i += 2) {
      body.put(fields[i], fields[i + 1]);
    }
    return send("POST /api/" + name, headers(), new Gson().toJson(body));
  }

  /** Java's HTTP clients will not set {@code Host} or {@code Origin}, hence the socket. */
  public Response send(String methodAndPath, Map<String, String> headers, String body) {
    StringBuilder request = new StringBuilder(methodAndPath + " HTTP/1.1\r\nConnection: close\r\n");
    headers.forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
    request.append("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body);
    return Io.get(
        () -> {
          try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.getOutputStream().write(request.toString().getBytes(UTF_8));
            String[] parts =
                new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Response(
                Integer.parseInt(parts[0].substring(9, 12)),
                parts[0].toLowerCase(Locale.ROOT),
                parts[1]);
          }
        });
  }

  @Override
  public void close() {
    Io.run(stop);
  }
}
