package dev.ignoresync.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Typed;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import software.amazon.awssdk.profiles.Profile;
import software.amazon.awssdk.profiles.ProfileFile;

/**
 * The AWS config files. They are read here because the SDK's search for a region ends at the
 * instance metadata address.
 */
final class Profiles {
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

  /** The first profile that has a property, from the chosen one along its source profiles. */
  Optional<String> holderOf(String key) {
    Set<String> seen = new HashSet<>();
    Optional<Profile> profile = file.profile(name());
    while (profile.isPresent() && seen.add(profile.get().name())) {
      if (profile.get().property(key).isPresent()) {
        return profile.map(Profile::name);
      }
      profile = profile.get().property("source_profile").flatMap(file::profile);
    }
    return Optional.empty();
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
      byte[] saved = Files.readAllBytes(path);
      byte[] plain = Typed.decode(saved).getBytes(UTF_8);
      if (!Arrays.equals(saved, plain)) {
        // The SDK also reads these files by itself, and fails on a byte-order mark or UTF-16.
        System.setProperty(
            type == ProfileFile.Type.CREDENTIALS ? "aws.sharedCredentialsFile" : "aws.configFile",
            path + ".not-for-the-sdk");
      }
      return Optional.of(
          ProfileFile.builder().content(new ByteArrayInputStream(plain)).type(type).build());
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
