package dev.ignoresync.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Pause;
import dev.ignoresync.testing.AwsEndpoint;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Delays each request, and finds the longest chain in which each began after the one before had
 * ended.
 */
final class RoundTrips {
  private record Span(long start, long end) {}

  private final AwsEndpoint endpoint;
  private final List<Span> spans = new CopyOnWriteArrayList<>();

  RoundTrips(AwsEndpoint endpoint, Duration delay) {
    this.endpoint = endpoint;
    for (String kind :
        List.of("GET head", "GET pack", "Decrypt", "PUT pack", "PUT revision", "PUT head")) {
      endpoint.on(
          kind,
          request -> {
            long start = System.nanoTime();
            Pause.of(delay);
            AwsEndpoint.Answer answer = endpoint.forward(request);
            spans.add(new Span(start, System.nanoTime()));
            return answer;
          });
    }
  }

  int of(Runnable command) {
    spans.clear();
    endpoint.takeRequests();
    command.run();
    assertThat(endpoint.takeRequestNames())
        .as("requests, all of which must be delayed")
        .hasSameSizeAs(spans);
    int chain = 0;
    long free = Long.MIN_VALUE;
    for (Span span : spans.stream().sorted(Comparator.comparingLong(Span::end)).toList()) {
      if (span.start() >= free) {
        chain++;
        free = span.end();
      }
    }
    return chain;
  }
}
