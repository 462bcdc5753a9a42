package dev.ignoresync.admin;

import dev.ignoresync.aws.Aws;
import dev.ignoresync.aws.AwsSettings;
import dev.ignoresync.device.Environment;
import dev.ignoresync.folder.FolderStore;
import dev.ignoresync.model.Location;
import dev.ignoresync.store.Backend;
import dev.ignoresync.vault.EnvironmentObject;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Opens the store and key service at an Environment's location. */
public final class Backends {
  private final Map<String, String> variables;
  private final Optional<String> profileFlag;
  private final Optional<String> configuredProfile;

  public Backends(
      Map<String, String> variables,
      Optional<String> profileFlag,
      Optional<String> configuredProfile) {
    this.variables = variables;
    this.profileFlag = profileFlag;
    this.configuredProfile = configuredProfile;
  }

  public Backend open(Environment environment) {
    if (environment.location() instanceof Location.Aws aws) {
      return aws(environment.profile()).backend(aws, environment.secretId().publicName());
    } else if (environment.location() instanceof Location.Compatible bucket) {
      return aws(environment.profile()).backend(bucket);
    }
    return new Backend(
        new FolderStore(Path.of(((Location.Folder) environment.location()).path())),
        Optional.empty());
  }

  EnvironmentObject environmentObject(Environment environment) {
    return new EnvironmentObject(open(environment), environment.secretId());
  }

  Aws aws(Optional<String> rememberedProfile) {
    return new Aws(
        new AwsSettings(variables, profileFlag, configuredProfile.or(() -> rememberedProfile)));
  }

  /**
   * The profile to remember. Only the flag replaces one, and one that keys overrule is not kept.
   */
  Optional<String> profileToRemember(Optional<String> remembered) {
    AwsSettings settings = new AwsSettings(variables, profileFlag, configuredProfile);
    return profileFlag
        .or(() -> remembered)
        .or(() -> settings.profile().filter(name -> !settings.hasLoginInVariables()));
  }
}
