package dev.ignoresync.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Typed;
import dev.ignoresync.model.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider;
import software.amazon.awssdk.auth.credentials.InstanceProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;
import software.amazon.awssdk.profiles.Profile;
import software.amazon.awssdk.profiles.ProfileFile;

/**
 * Finds the user's AWS login and region. The SDK's own chains swallow errors, let stray keys beat
 * {@code --profile}, and end at the instance metadata address even for a region.
 */
final class Profiles {
  private static final List<String> LOGIN_PROPERTIES =
      List.of(
          "aws_access_key_id",
          "role_arn",
          "credential_process",
          "sso_account_id",
          "sso_session",
          "login_session");

  private final AwsSettings settings;
  private final ProfileFile file;

  Profiles(AwsSettings settings) {
    this.settings = settings;
    ProfileFile.Aggregator files = ProfileFile.aggregator();
    read("AWS_SHARED_CREDENTIALS_FILE", "credentials", ProfileFile.Type.CREDENTIALS)
        .ifPresent(files::addFile);
    read("AWS_CONFIG_FILE", "config", ProfileFile.Type.CONFIGURATION).ifPresent(files::addFile);
    this.file = files.build();
  }

  ProfileFile file() {
    return file;
  }

  String name() {
    return settings.profile().orElse("default");
  }

  Optional<String> property(String key) {
    return file.profile(name()).flatMap(profile -> profile.property(key));
  }

  AwsCredentialsProvider login() {
    if (settings.profileFlag().isEmpty()) {
      Optional<String> id = settings.variable("AWS_ACCESS_KEY_ID");
      Optional<String> secret = settings.variable("AWS_SECRET_ACCESS_KEY");
      if (id.isPresent() && secret.isPresent()) {
        return StaticCredentialsProvider.create(
            settings
                .variable("AWS_SESSION_TOKEN")
                .<AwsCredentials>map(
                    token -> AwsSessionCredentials.create(id.get(), secret.get(), token))
                .orElseGet(() -> AwsBasicCredentials.create(id.get(), secret.get())));
      } else if (settings.variable("AWS_WEB_IDENTITY_TOKEN_FILE").isPresent()) {
        return WebIdentityTokenFileCredentialsProvider.create();
      }
    }
    Optional<Profile> profile = file.profile(name());
    if (settings.profile().isPresent() && profile.isEmpty()) {
      throw Failure.access(
          "there is no AWS profile named '" + name() + "'",
          "Choose another with --profile, or make it with: aws configure --profile "
              + Words.shellQuoted(name()));
    } else if (LOGIN_PROPERTIES.stream().anyMatch(key -> property(key).isPresent())) {
      return ProfileCredentialsProvider.builder().profileFile(file).profileName(name()).build();
    } else if (settings
        .variable("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI")
        .or(() -> settings.variable("AWS_CONTAINER_CREDENTIALS_FULL_URI"))
        .isPresent()) {
      return ContainerCredentialsProvider.builder().build();
    }
    return this::instanceLogin;
  }

  private AwsCredentials instanceLogin() {
    try (InstanceProfileCredentialsProvider instance =
        InstanceProfileCredentialsProvider.builder()
            .profileFile(file)
            .profileName(name())
            .build()) {
      return instance.resolveCredentials();
    } catch (RuntimeException e) {
      throw Failure.access(
              "no AWS login was found",
              "Log in (aws configure, or aws sso login), or name a profile with --profile. To do"
                  + " without AWS: bootstrap --folder DIR")
          .causedBy(e);
    }
  }

  private Optional<ProfileFile> read(String variable, String name, ProfileFile.Type type) {
    String home = settings.variable("HOME").orElseGet(() -> System.getProperty("user.home"));
    Path path =
        settings
            .variable(variable)
            .map(given -> Path.of(given.startsWith("~/") ? home + given.substring(1) : given))
            .orElseGet(() -> Path.of(home, ".aws", name));
    if (!Files.isRegularFile(path)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          ProfileFile.builder()
              .content(
                  new ByteArrayInputStream(Typed.decode(Files.readAllBytes(path)).getBytes(UTF_8)))
              .type(type)
              .build());
    } catch (IOException e) {
      throw DiskErrors.failure("read", path, e);
    } catch (IllegalArgumentException e) {
      // The SDK's text gives a line's number and never the line.
      throw Failure.usage(
          path + " is malformed: " + e.getMessage(),
          "Correct that line, then run the command again.");
    }
  }
}
