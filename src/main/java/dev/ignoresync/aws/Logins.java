package dev.ignoresync.aws;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Words;
import java.util.List;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider;
import software.amazon.awssdk.auth.credentials.InstanceProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;

/**
 * Chooses one login. The SDK's own chain lets stray keys beat {@code --profile}, and swallows an
 * expired login's error to go on as someone else.
 */
final class Logins {
  private static final List<String> LOGIN_PROPERTIES =
      List.of(
          "aws_access_key_id",
          "role_arn",
          "credential_process",
          "sso_account_id",
          "sso_session",
          "login_session");

  private Logins() {}

  static Login choose(AwsSettings settings, Profiles profiles) {
    Optional<Login> fromVariables =
        settings.profileFlag().isPresent()
            ? Optional.empty()
            : keys(settings).or(() -> webIdentity(settings));
    if (fromVariables.isPresent()) {
      return fromVariables.get();
    } else if (settings.profile().isPresent()
        && profiles.file().profile(profiles.name()).isEmpty()) {
      throw Failure.access(
          "there is no AWS profile named '" + profiles.name() + "'",
          "Choose another with --profile, or make it with: aws configure --profile "
              + Words.shellQuoted(profiles.name()));
    } else if (LOGIN_PROPERTIES.stream().anyMatch(key -> profiles.property(key).isPresent())) {
      return profile(profiles);
    } else if (settings
        .variable("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI")
        .or(() -> settings.variable("AWS_CONTAINER_CREDENTIALS_FULL_URI"))
        .isPresent()) {
      return new Login(
          ContainerCredentialsProvider.builder().build(),
          "the container's role",
          "Check the role that the container was given.");
    }
    InstanceProfileCredentialsProvider instance =
        InstanceProfileCredentialsProvider.builder()
            .profileFile(profiles.file())
            .profileName(profiles.name())
            .build();
    return new Login(
        () -> {
          try {
            return instance.resolveCredentials();
          } catch (RuntimeException e) {
            throw Failure.access(
                    "no AWS login was found",
                    "Log in (aws configure, or aws sso login), or name a profile with --profile. To"
                        + " do without AWS: bootstrap --folder DIR")
                .causedBy(e);
          }
        },
        "the instance's role",
        "Check the role that the instance was given.");
  }

  private static Optional<Login> keys(AwsSettings settings) {
    return settings
        .variable("AWS_ACCESS_KEY_ID")
        .flatMap(
            id ->
                settings
                    .variable("AWS_SECRET_ACCESS_KEY")
                    .map(
                        secret ->
                            settings
                                .variable("AWS_SESSION_TOKEN")
                                .<AwsCredentials>map(
                                    token -> AwsSessionCredentials.create(id, secret, token))
                                .orElseGet(() -> AwsBasicCredentials.create(id, secret))))
        .map(
            keys ->
                new Login(
                    StaticCredentialsProvider.create(keys),
                    "the keys in AWS_ACCESS_KEY_ID",
                    "Export fresh keys, or unset them and use --profile."));
  }

  private static Optional<Login> webIdentity(AwsSettings settings) {
    return settings
        .variable("AWS_WEB_IDENTITY_TOKEN_FILE")
        .map(
            file ->
                new Login(
                    WebIdentityTokenFileCredentialsProvider.create(),
                    "the web identity token in " + file,
                    "Check that the token is there and fresh, that AWS_ROLE_ARN is set, and that"
                        + " the role trusts the token's issuer."));
  }

  private static Login profile(Profiles profiles) {
    String flag = " --profile " + Words.shellQuoted(profiles.name());
    if (profiles.holderOf("mfa_serial").isPresent()) {
      throw Failure.access(
          "the AWS profile '"
              + profiles.name()
              + "' needs an MFA code, which the Java SDK cannot ask for",
          "Add a profile with this line, and use that: credential_process = aws configure"
              + " export-credentials"
              + flag);
    }
    String renewal =
        profiles
            .holderOf("sso_session")
            .or(() -> profiles.holderOf("sso_account_id"))
            .map(
                holder -> "Log in again with: aws sso login --profile " + Words.shellQuoted(holder))
            .or(
                () ->
                    profiles
                        .holderOf("login_session")
                        .map(
                            holder ->
                                "Log in again with: aws login --profile "
                                    + Words.shellQuoted(holder)))
            .or(
                () ->
                    profiles
                        .holderOf("credential_process")
                        .map(
                            holder ->
                                "Run the credential_process of profile '"
                                    + holder
                                    + "' yourself to see what it needs."))
            .orElse("Renew its keys, and check it with: aws sts get-caller-identity" + flag);
    return new Login(
        ProfileCredentialsProvider.builder()
            .profileFile(profiles.file())
            .profileName(profiles.name())
            .build(),
        "the AWS profile '" + profiles.name() + "'",
        renewal);
  }
}
