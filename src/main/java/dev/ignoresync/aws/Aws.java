package dev.ignoresync.aws;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import dev.ignoresync.store.Backend;
import java.util.Optional;
import software.amazon.awssdk.services.sts.StsClient;
import software.amazon.awssdk.services.sts.model.GetCallerIdentityResponse;

/** The way into this package. */
public final class Aws {
  /** Who is logged in, and where an Environment of theirs would be. */
  public record Caller(String arn, Location.Aws location) {}

  private final AwsSettings settings;

  public Aws(AwsSettings settings) {
    this.settings = settings;
  }

  /** The region from the variables, else the profile, else {@code us-east-1}. */
  public String defaultRegion() {
    return settings
        .variable("AWS_REGION")
        .or(() -> settings.variable("AWS_DEFAULT_REGION"))
        .or(() -> new Profiles(settings).property("region"))
        .orElse("us-east-1");
  }

  public Caller caller(String region) {
    if (!region.matches("[a-z]{2,4}(-[a-z]{2,12}){1,2}-\\d{1,2}")) {
      throw Failure.usage(
          "'" + region + "' is not an AWS region",
          "Give one like us-east-1 or eu-central-1, with --region.");
    }
    Clients clients = new Clients(settings, region, Optional.empty());
    try (StsClient sts = clients.sts()) {
      GetCallerIdentityResponse who =
          clients.call("sts:GetCallerIdentity", "AWS in " + region, sts::getCallerIdentity);
      if (who.arn() == null || who.account() == null) {
        throw Failure.unreachable(
            "the endpoint does not answer as AWS does",
            "Check any proxy and AWS_ENDPOINT_URL, then run the command again.");
      }
      return new Caller(
          who.arn(), new Location.Aws(who.arn().split(":", -1)[1], region, who.account()));
    }
  }

  /** The bucket and key whose name is {@code name}. Makes no request. */
  public Backend backend(Location.Aws location, String name) {
    Clients clients = new Clients(settings, location.region(), Optional.of(location));
    String alias =
        String.join(
            ":",
            "arn",
            location.partition(),
            "kms",
            location.region(),
            location.account(),
            "alias/" + name);
    return new Backend(
        new S3Store(clients, name, location.account()),
        Optional.of(new KmsKeyService(clients, alias)));
  }

  public EnvironmentStack stack(Location.Aws location, String name) {
    return new EnvironmentStack(
        new Clients(settings, location.region(), Optional.of(location)), name, location.region());
  }

  public Backend backend(Location.Compatible location) {
    return new Backend(
        new S3Store(
            new Clients(settings, location.region(), Optional.of(location)),
            location.bucket(),
            null),
        Optional.empty());
  }

  /** The stack's status in words, or a failure if it is not a healthy one. */
  public String stackStatus(Location.Aws location, String name) {
    String account = caller(location.region()).location().account();
    return account.equals(location.account())
        ? stack(location, name).requireUsable()
        : "not looked at, since CloudFormation shows it only to account "
            + location.account()
            + ", and you are in "
            + account;
  }
}
