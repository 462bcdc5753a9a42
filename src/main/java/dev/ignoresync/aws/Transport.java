package dev.ignoresync.aws;

import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import software.amazon.awssdk.core.exception.ApiCallTimeoutException;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;

/** HTTP with short waits, so that a dead endpoint is noticed within seconds. */
final class Transport implements SdkHttpClient {
  private static final String VARIABLE = "IGNORESYNC_TIMEOUT";
  private static final int USUAL_SECONDS = 5;
  private static final int SLOWEST_BYTES_PER_SECOND = 16 << 10;
  private static final int SMALL_WRITE = 64 << 10;

  private final Duration silence;
  private final Map<Duration, SdkHttpClient> clients = new ConcurrentHashMap<>();

  Transport(AwsSettings settings) {
    String seconds = settings.variable(VARIABLE).orElse(Integer.toString(USUAL_SECONDS));
    if (!seconds.matches("[1-9][0-9]{0,2}")) {
      throw Failure.usage(
          VARIABLE + " is not a whole number of seconds from 1 to 999",
          "Give one such as 30, or unset it.");
    }
    this.silence = Duration.ofSeconds(Integer.parseInt(seconds));
  }

  /** A transfer that takes longer counts as stalled, even if it never falls silent. */
  Duration limitFor(int bytes) {
    return silence.multipliedBy(6).plusSeconds(bytes / SLOWEST_BYTES_PER_SECOND);
  }

  @Override
  public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
    Duration patience = patienceFor(request.httpRequest());
    ExecutableHttpRequest prepared =
        clients.computeIfAbsent(patience, this::client).prepareRequest(request);
    boolean isRetry =
        !header(request.httpRequest(), "amz-sdk-request", "attempt=1;").contains("attempt=1;");
    return isRetry ? new LastChance(prepared, patience) : prepared;
  }

  @Override
  public void close() {
    clients.values().forEach(SdkHttpClient::close);
    clients.clear();
  }

  /** A large upload is still leaving the socket's buffer when the wait for its answer starts. */
  private Duration patienceFor(SdkHttpRequest request) {
    if (request.method() == SdkHttpMethod.PUT) {
      long length = Long.parseLong(header(request, "Content-Length", "0"));
      return silence.multipliedBy(length <= SMALL_WRITE ? 2 : 6);
    }
    return header(request, "Authorization", "").contains("/cloudformation/")
        ? silence.multipliedBy(6)
        : silence;
  }

  private SdkHttpClient client(Duration patience) {
    return UrlConnectionHttpClient.builder()
        .connectionTimeout(silence.multipliedBy(3).dividedBy(5))
        .socketTimeout(patience)
        .build();
  }

  private static String header(SdkHttpRequest request, String name, String otherwise) {
    return request.firstMatchingHeader(name).orElse(otherwise);
  }

  /** Silence is the one fault that is costly to wait for, so a retry that meets it is the last. */
  private record LastChance(ExecutableHttpRequest request, Duration patience)
      implements ExecutableHttpRequest {
    @Override
    public HttpExecuteResponse call() throws IOException {
      try {
        return request.call();
      } catch (IOException | UncheckedIOException e) {
        if (e instanceof SocketTimeoutException || e.getCause() instanceof SocketTimeoutException) {
          // With the cause attached, the SDK would try again.
          throw ApiCallTimeoutException.create(patience.toMillis());
        }
        throw e;
      }
    }

    @Override
    public void abort() {
      request.abort();
    }
  }
}
