package dev.ignoresync.aws;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Words;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.ApiCallAttemptTimeoutException;
import software.amazon.awssdk.core.exception.SdkException;

/** Says what an SDK error means to the user, going by its code and never by its text. */
final class AwsErrors {
  private static final Set<String> BAD_LOGIN =
      Set.of(
          "ExpiredToken",
          "ExpiredTokenException",
          "InvalidAccessKeyId",
          "InvalidClientTokenId",
          "InvalidToken",
          "SignatureDoesNotMatch",
          "TokenRefreshRequired",
          "UnrecognizedClientException");
  private static final String TRY_LATER =
      "Check the network, any proxy and AWS_ENDPOINT_URL, then run the command again.";

  private AwsErrors() {}

  static Failure translate(String action, String target, SdkException error) {
    Optional<Failure> own = cause(error, Failure.class);
    if (own.isPresent()) {
      return own.get();
    } else if (error instanceof AwsServiceException service) {
      return ofAnswer(action, target, service).causedBy(error);
    }
    return Failure.unreachable(target + " is unreachable: " + networkReason(error), TRY_LATER)
        .causedBy(error);
  }

  static Failure ofLogin(String profile, RuntimeException error) {
    if (error instanceof Failure failure) {
      return failure;
    }
    return Failure.access(
        "cannot log in to AWS with profile '" + profile + "'",
        "Check it with: aws sts get-caller-identity --profile " + Words.shellQuoted(profile));
  }

  static String codeOf(AwsServiceException error) {
    return error.awsErrorDetails() == null
        ? ""
        : Objects.toString(error.awsErrorDetails().errorCode(), "");
  }

  private static Failure ofAnswer(String action, String target, AwsServiceException error) {
    String code = codeOf(error);
    String answer = code.isEmpty() ? "HTTP " + error.statusCode() : code;
    if (BAD_LOGIN.contains(code)) {
      return Failure.access(
          "AWS refused this login (" + code + ")",
          "Log in again, or choose another profile with --profile.");
    } else if (error.statusCode() == 403 || code.startsWith("AccessDenied")) {
      return Failure.access(
          "AWS denied " + action + " on " + target,
          "Check that you are logged in to the right account, with a policy that allows it.");
    } else if (code.equals("NoSuchBucket") || code.equals("NotFoundException")) {
      return Failure.unreachable(
          target + " is unreachable: it does not exist (" + code + ")",
          "Check AWS_ENDPOINT_URL, and that the Environment has not been deleted.");
    } else if (error.statusCode() >= 500
        || error.statusCode() == 409
        || error.isThrottlingException()
        || code.equals("RequestTimeout")) {
      return Failure.unreachable(
          target + " is unreachable: it keeps answering " + answer,
          "Run the command again in a while.");
    }
    String text =
        error.awsErrorDetails() == null
            ? ""
            : Objects.toString(error.awsErrorDetails().errorMessage(), "");
    return Failure.other(
        action + " on " + target + " failed (" + answer + ") " + text,
        "Run the command again with --verbose for more.");
  }

  private static String networkReason(SdkException error) {
    if (error instanceof ApiCallAttemptTimeoutException
        || cause(error, SocketTimeoutException.class).isPresent()) {
      return "it does not answer in time";
    }
    return cause(error, UnknownHostException.class)
        .map(e -> "cannot find the host " + e.getMessage())
        .or(() -> cause(error, IOException.class).map(Throwable::getMessage))
        .orElse("its answer makes no sense");
  }

  private static <T extends Throwable> Optional<T> cause(Throwable error, Class<T> type) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }
}
