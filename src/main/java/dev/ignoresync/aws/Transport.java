package dev.ignoresync.aws;

import java.time.Duration;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;

/** HTTP with short waits, so that a dead endpoint is noticed within seconds. */
final class Transport implements SdkHttpClient {
  private static final Duration CONNECT = Duration.ofSeconds(3);
  private static final Duration SILENCE = Duration.ofSeconds(6);

  /** An upload is still leaving the socket's buffer when the wait for its answer starts. */
  private static final Duration SILENCE_AFTER_WRITE = Duration.ofSeconds(30);

  private final SdkHttpClient brisk = client(SILENCE);
  private final SdkHttpClient patient = client(SILENCE_AFTER_WRITE);

  @Override
  public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
    boolean slow =
        request.httpRequest().method() == SdkHttpMethod.PUT
            || request
                .httpRequest()
                .firstMatchingHeader("Authorization")
                .orElse("")
                .contains("/cloudformation/");
    return (slow ? patient : brisk).prepareRequest(request);
  }

  @Override
  public void close() {
    brisk.close();
    patient.close();
  }

  private static SdkHttpClient client(Duration silence) {
    return UrlConnectionHttpClient.builder()
        .connectionTimeout(CONNECT)
        .socketTimeout(silence)
        .build();
  }
}
