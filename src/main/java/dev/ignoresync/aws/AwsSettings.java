package dev.ignoresync.aws;

import dev.ignoresync.model.Typed;
import java.util.Map;
import java.util.Optional;

/**
 * What the user has said about reaching AWS.
 *
 * @param variables the environment variables
 * @param profileFlag the value of {@code --profile}, which beats even keys in the variables
 * @param fallbackProfile the profile from Git's config or the State, used if no variable speaks
 */
public record AwsSettings(
    Map<String, String> variables, Optional<String> profileFlag, Optional<String> fallbackProfile) {
  Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name))
        .map(Typed::trim)
        .filter(value -> !value.isEmpty());
  }

  /** The profile that was named anywhere, if one was. */
  public Optional<String> profile() {
    return profileFlag.or(() -> variable("AWS_PROFILE")).or(() -> fallbackProfile);
  }

  public boolean hasLoginInVariables() {
    return variable("AWS_ACCESS_KEY_ID")
        .or(() -> variable("AWS_WEB_IDENTITY_TOKEN_FILE"))
        .isPresent();
  }
}
