package dev.ignoresync.aws;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamException;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3Configuration;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;
import software.amazon.awssdk.services.sts.StsClient;

/** Builds SDK clients for one region, all with the same login, transport and retries. */
final class Clients {
  private static final int ATTEMPTS = 3;

  private final AwsSettings settings;
  private final Profiles profiles;
  private final String region;
  private final Transport transport;
  private final Login login;
  private final AwsErrors errors;
  private final Optional<URI> ownEndpoint;

  /** {@code location} is that of an Environment in this region, where one is being reached. */
  Clients(AwsSettings settings, String region, Optional<Location> location) {
    this.settings = settings;
    this.profiles = new Profiles(settings);
    this.region = region;
    this.transport = new Transport(settings);
    this.ownEndpoint =
        location
            .filter(Location.Compatible.class::isInstance)
            .map(
                bucket ->
                    Endpoints.parse(((Location.Compatible) bucket).endpoint(), "the endpoint"));
    // Without it, a role profile that has no region calls the public STS host.
    System.setProperty("aws.region", region);
    Proxies.install(settings);
    this.login = Logins.choose(settings, profiles);
    this.errors =
        new AwsErrors(
            login,
            () ->
                location
                    .filter(Location.Aws.class::isInstance)
                    .flatMap(aws -> otherAccount(((Location.Aws) aws).account())));
  }

  S3Client s3() {
    return configure(S3Client.builder(), "S3")
        .forcePathStyle(endpoint("S3").isPresent())
        .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
        .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
        // This HTTP client loses an error's body under Expect: 100-continue.
        .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false).expectContinueEnabled(false))
        .build();
  }

  Duration limitFor(int bytes) {
    return transport.limitFor(bytes);
  }

  S3Presigner presigner() {
    S3Presigner.Builder builder = S3Presigner.builder();
    endpoint("S3").ifPresent(builder::endpointOverride);
    return builder
        .region(Region.of(region))
        .credentialsProvider(this::resolveLogin)
        .serviceConfiguration(
            S3Configuration.builder()
                .pathStyleAccessEnabled(endpoint("S3").isPresent())
                .profileFile(profiles.file())
                .profileName(profiles.name())
                .build())
        .build();
  }

  KmsClient kms() {
    return configure(KmsClient.builder(), "KMS").build();
  }

  StsClient sts() {
    return configure(StsClient.builder(), "STS").build();
  }

  CloudFormationClient cloudFormation() {
    return configure(CloudFormationClient.builder(), "CLOUDFORMATION").build();
  }

  /** Runs one request, named by its IAM action, and turns the SDK's errors into failures. */
  <T> T call(String action, String target, Supplier<T> request) {
    try {
      return request.get();
    } catch (SdkException e) {
      throw errors.translate(action, target, e);
    }
  }

  private <B extends AwsClientBuilder<B, ?> & AwsSyncClientBuilder<B, ?>> B configure(
      B builder, String service) {
    endpoint(service).ifPresent(builder::endpointOverride);
    return builder
        .region(Region.of(region))
        .httpClient(transport)
        .credentialsProvider(this::resolveLogin)
        .overrideConfiguration(
            client ->
                client
                    .defaultProfileFile(profiles.file())
                    .defaultProfileName(profiles.name())
                    .retryStrategy(
                        AwsRetryStrategy.standardRetryStrategy().toBuilder()
                            .maxAttempts(ATTEMPTS)
                            .retryOnException(Clients::mayPass)
                            .build()));
  }

  /**
   * Passing faults that the SDK would not retry: a race, XML that was cut short, and a 404 whose
   * body was, so that it does not say whether the object or the bucket is missing.
   */
  private static boolean mayPass(Throwable error) {
    return error instanceof AwsServiceException answer
        ? answer.statusCode() == 409
            || (answer.statusCode() == 404 && AwsErrors.codeOf(answer).isEmpty())
        : AwsErrors.cause(error, XMLStreamException.class).isPresent();
  }

  private AwsCredentials resolveLogin() {
    try {
      AwsCredentials keys = login.provider().resolveCredentials();
      // The HTTP client would refuse such a header with an error that quotes it.
      if (!(keys.accessKeyId()
              + (keys instanceof AwsSessionCredentials temporary ? temporary.sessionToken() : ""))
          .matches("[!-~]*")) {
        throw Failure.access(
            "a key or token from " + login.source() + " has a space or a line break in it",
            login.renewal());
      }
      return keys;
    } catch (RuntimeException e) {
      throw errors.ofLogin(e);
    }
  }

  /** Asked only after a denial, of which a wrong account is the commonest cause. */
  private Optional<String> otherAccount(String expected) {
    try (StsClient sts = sts()) {
      return Optional.ofNullable(sts.getCallerIdentity().account())
          .filter(account -> !account.equals(expected))
          .map(
              account ->
                  login.source()
                      + " gives account "
                      + account
                      + ", and the Environment is in account "
                      + expected);
    } catch (SdkException e) {
      return Optional.empty();
    }
  }

  private Optional<URI> endpoint(String service) {
    if (ownEndpoint.isPresent()) {
      return ownEndpoint;
    } else if (settings
        .variable("AWS_IGNORE_CONFIGURED_ENDPOINT_URLS")
        .filter(Boolean::parseBoolean)
        .isPresent()) {
      return Optional.empty();
    }
    return settings
        .variable("AWS_ENDPOINT_URL_" + service)
        .or(() -> settings.variable("AWS_ENDPOINT_URL"))
        .map(url -> Endpoints.parse(url, "AWS_ENDPOINT_URL"));
  }
}
