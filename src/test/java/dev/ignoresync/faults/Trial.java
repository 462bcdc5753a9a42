package dev.ignoresync.faults;

import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.AwsEndpoint.Request;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * One fault at one request of one command.
 *
 * @param request a kind of request, such as "PUT head"
 * @param nth which of the command's requests of that kind, from 1
 */
record Trial(Job job, String request, int nth, Fault fault, Span span) {
  /** How long a fault lasts. */
  enum Span {
    ONCE,
    /** From then on, for each request of that kind. */
    LASTING,
    /** Once, and then no request at all gets through. */
    OUTAGE
  }

  /** Makes a scene's endpoint fail in this way, and returns the count of the failed requests. */
  AtomicInteger arm(Scene scene) {
    AtomicInteger seen = new AtomicInteger();
    AtomicInteger failed = new AtomicInteger();
    scene.intercept(
        (Request sent, Supplier<Answer> carryOut) -> {
          int position = sent.what().equals(request) ? seen.incrementAndGet() : 0;
          if (position == nth || (position > nth && span == Span.LASTING)) {
            failed.incrementAndGet();
            return fault.answer(sent, carryOut);
          }
          return span == Span.OUTAGE && seen.get() >= nth ? Answer.DROP : carryOut.get();
        });
    return failed;
  }
}
