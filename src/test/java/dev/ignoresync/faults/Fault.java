package dev.ignoresync.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.AwsEndpoint.Request;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;

/** A way for one request to S3 or KMS to fail. */
enum Fault {
  INTERNAL_ERROR,
  UNAVAILABLE,
  CONFLICT,
  THROTTLING,
  RESET,
  STALL,
  CUT_BODY,
  LOST_ANSWER;

  /** Whether it can happen to a request that, left alone, gets this answer. */
  boolean fits(Request request, Answer usual) {
    return switch (this) {
      case CUT_BODY -> usual.body().length() > 1;
      case LOST_ANSWER -> List.of("PUT", "DELETE").contains(request.method());
      default -> true;
    };
  }

  /** Does not return from a stall until the endpoint is closed. */
  Answer answer(Request request, Supplier<Answer> carryOut) {
    return switch (this) {
      case INTERNAL_ERROR -> error(request, 500, "InternalError");
      case UNAVAILABLE -> error(request, 503, "ServiceUnavailable");
      case CONFLICT -> error(request, 409, "ConditionalRequestConflict");
      case THROTTLING ->
          isKms(request) ? Answer.kmsError("ThrottlingException") : Answer.s3Error(503, "SlowDown");
      case RESET -> Answer.DROP;
      case STALL -> stall();
      case CUT_BODY -> carryOut.get().cut();
      case LOST_ANSWER -> {
        assertThat(carryOut.get().status()).isLessThan(500);
        yield Answer.DROP;
      }
    };
  }

  private static Answer error(Request request, int status, String code) {
    Answer kms = Answer.kmsError(code);
    return isKms(request)
        ? new Answer(status, kms.headers(), kms.body())
        : Answer.s3Error(status, code);
  }

  private static boolean isKms(Request request) {
    return request.headers().containsKey("x-amz-target");
  }

  private static Answer stall() {
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
    return Answer.DROP;
  }
}
