package dev.ignoresync.aws;

import java.net.URI;
import java.util.Optional;
import java.util.function.Supplier;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.sts.StsClient;

/** Builds SDK clients for one region, all with the same login, transport and retries. */
final class Clients {
  private static final int ATTEMPTS = 3;

  private final AwsSettings settings;
  private final Profiles profiles;
  private final String region;
  private final Transport transport = new Transport();
  private final AwsCredentialsProvider login;

  Clients(AwsSettings settings, String region) {
    this.settings = settings;
    this.profiles = new Profiles(settings);
    this.region = region;
    // Without it, a role profile that has no region calls the public STS host.
    System.setProperty("aws.region", region);
    this.login = profiles.login();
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
      throw AwsErrors.translate(action, target, e);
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
                            .build()));
  }

  private AwsCredentials resolveLogin() {
    try {
      return login.resolveCredentials();
    } catch (RuntimeException e) {
      throw AwsErrors.ofLogin(profiles.name(), e);
    }
  }

  private Optional<URI> endpoint(String service) {
    if (settings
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
