package dev.ignoresync.aws;

import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.ApiCallAttemptTimeoutException;
import software.amazon.awssdk.core.exception.ApiCallTimeoutException;
import software.amazon.awssdk.core.exception.SdkException;

/** Says what an SDK error means to the user, going by its code and never by its text. */
final class AwsErrors {
  private static final Set<String> EXPIRED =
      Set.of("ExpiredToken", "ExpiredTokenException", "TokenRefreshRequired");
  private static final Set<String> BAD_LOGIN =
      Set.of(
          "InvalidAccessKeyId",
          "InvalidClientTokenId",
          "InvalidToken",
          "SignatureDoesNotMatch",
          "InvalidSignatureException",
          "UnrecognizedClientException");
  private static final Set<String> CLOCK =
      Set.of("RequestTimeTooSkewed", "RequestExpired", "RequestInTheFuture");
  private static final Duration ALLOWED_SKEW = Duration.ofMinutes(5);
  private static final String TRY_LATER =
      "Check the network, any proxy and AWS_ENDPOINT_URL, then run the command again.";

  private final Login login;
  private final Supplier<Optional<String>> otherAccount;

  /** {@code otherAccount} says so if the login's account is not the Environment's. */
  AwsErrors(Login login, Supplier<Optional<String>> otherAccount) {
    this.login = login;
    this.otherAccount = otherAccount;
  }

  Failure translate(String action, String target, SdkException error) {
    Optional<Failure> own = cause(error, Failure.class);
    if (own.isPresent()) {
      return own.get();
    } else if (error instanceof AwsServiceException service) {
      return ofRefusal(action, target, service)
          .orElseGet(() -> ofFault(action, target, service))
          .causedBy(error);
    }
    return Failure.unreachable(target + " is unreachable: " + networkReason(error), TRY_LATER)
        .causedBy(error);
  }

  /** The cause is not kept: it may quote what a credential process printed. */
  Failure ofLogin(RuntimeException error) {
    if (error instanceof Failure failure) {
      return failure;
    }
    Optional<AwsServiceException> answer = cause(error, AwsServiceException.class);
    if (answer.filter(found -> found.statusCode() >= 500).isPresent()
        || Stream.of(
                SocketException.class, SocketTimeoutException.class, UnknownHostException.class)
            .anyMatch(type -> cause(error, type).isPresent())) {
      return Failure.unreachable(
          "the service that logs in " + login.source() + " is unreachable: " + networkReason(error),
          TRY_LATER);
    } else if (answer.filter(found -> codeOf(found).equals("AccessDenied")).isPresent()) {
      return Failure.access(
          "AWS denied sts:AssumeRole to " + login.source(),
          "Check the role's ARN, and that its trust policy names you.");
    }
    return Failure.access(
        "cannot log in with "
            + login.source()
            + answer.map(found -> " (" + codeOf(found) + ")").orElse("")
            + "; the login may have expired",
        login.renewal());
  }

  static String codeOf(AwsServiceException error) {
    return error.awsErrorDetails() == null
        ? ""
        : Objects.toString(error.awsErrorDetails().errorCode(), "");
  }

  private Optional<Failure> ofRefusal(String action, String target, AwsServiceException error) {
    String code = codeOf(error);
    Optional<Duration> skew = skewOf(error);
    // A refused HEAD has no body, and so no code.
    if (CLOCK.contains(code)
        || (skew.isPresent()
            && (BAD_LOGIN.contains(code) || (code.isEmpty() && error.statusCode() == 403)))) {
      return Optional.of(
          Failure.access(
              "AWS refuses requests because this machine's clock is wrong"
                  + skew.map(off -> ", by " + off.toMinutes() + " minutes").orElse(""),
              "Set the clock, for example with: sudo timedatectl set-ntp true"));
    } else if (EXPIRED.contains(code)) {
      return Optional.of(
          Failure.access("the login from " + login.source() + " has expired", login.renewal()));
    } else if (BAD_LOGIN.contains(code)) {
      return Optional.of(
          Failure.access(
              "the login from " + login.source() + " was refused (" + code + ")", login.renewal()));
    } else if (code.equals("DisabledException") || code.equals("KMSInvalidStateException")) {
      return Optional.of(
          code.startsWith("Disabled")
              ? Failure.access(
                  target + " is disabled",
                  "Have an administrator find its ID with aws kms describe-key, and run: aws kms"
                      + " enable-key --key-id ID")
              : Failure.access(
                  target
                      + " cannot be used; it may be scheduled for deletion, after which nothing can"
                      + " be read",
                  "Have an administrator run at once: aws kms cancel-key-deletion --key-id ID, then"
                      + " aws kms enable-key --key-id ID"));
    } else if (error.statusCode() == 403 || code.startsWith("AccessDenied")) {
      String denied = "AWS denied " + action + " on " + target;
      return Optional.of(
          otherAccount
              .get()
              .map(
                  mismatch ->
                      Failure.access(
                          denied + ": " + mismatch,
                          "Choose the right account with --profile, or have this one added to the"
                              + " stack's OtherAccounts."))
              .orElseGet(
                  () ->
                      Failure.access(
                          denied + " to " + login.source(),
                          "Ask an administrator for a policy that allows it, such as the"
                              + " Environment's member policy.")));
    }
    return Optional.empty();
  }

  private static Failure ofFault(String action, String target, AwsServiceException error) {
    String code = codeOf(error);
    String answer = code.isEmpty() ? "HTTP " + error.statusCode() : code;
    if (error.statusCode() == 404 || code.equals("NotFoundException")) {
      return Failure.unreachable(
          target + " is unreachable: it does not exist (" + answer + ")",
          "Check the endpoint and the name, and that the Environment has not been deleted.");
    } else if (error.statusCode() == 501 && action.equals("s3:PutObject")) {
      return Failure.usage(
          target + " does not support conditional writes (" + answer + ")",
          "Use a store that honours conditional writes, or a folder.");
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

  /** How far the answer's date is from this machine's clock, if that is more than AWS allows. */
  private static Optional<Duration> skewOf(AwsServiceException error) {
    try {
      return Optional.ofNullable(error.awsErrorDetails())
          .map(details -> details.sdkHttpResponse())
          .flatMap(response -> response.firstMatchingHeader("Date"))
          .map(
              date ->
                  Duration.between(
                          ZonedDateTime.parse(date, DateTimeFormatter.RFC_1123_DATE_TIME)
                              .toInstant(),
                          Instant.now())
                      .abs())
          .filter(off -> off.compareTo(ALLOWED_SKEW) > 0);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static String networkReason(Throwable error) {
    if (error instanceof ApiCallAttemptTimeoutException
        || error instanceof ApiCallTimeoutException
        || cause(error, SocketTimeoutException.class).isPresent()) {
      return "it does not answer in time";
    }
    return cause(error, UnknownHostException.class)
        .map(e -> "cannot find the host " + e.getMessage())
        .or(() -> cause(error, IOException.class).map(Throwable::getMessage))
        .orElse("it gives no usable answer");
  }

  static <T extends Throwable> Optional<T> cause(Throwable error, Class<T> type) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }
}
