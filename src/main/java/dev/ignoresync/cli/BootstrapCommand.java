package dev.ignoresync.cli;

import dev.ignoresync.admin.Bootstrap;
import dev.ignoresync.aws.Aws;
import dev.ignoresync.device.Environment;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "bootstrap",
    abbreviateSynopsis = true,
    description = {
      "Make an Environment, on AWS, in a folder or in a bucket, and print its Credential.",
      "Do this once for yourself or your team; other machines run activate. An interrupted"
          + " bootstrap resumes when it is run again."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync bootstrap --profile work --region eu-central-1",
      "  git ignoresync bootstrap --folder /mnt/team/ignoresync"
    })
final class BootstrapCommand implements StateCommand {
  @Option(
      names = "--folder",
      paramLabel = "DIR",
      description = "Keep the store in this folder, with no AWS account.")
  @Nullable String folder;

  @Option(
      names = "--bucket",
      paramLabel = "NAME",
      description = "Keep the store in this existing S3-compatible bucket.")
  @Nullable String bucket;

  @Option(names = "--endpoint", paramLabel = "URL", description = "Where that bucket's service is.")
  @Nullable String endpoint;

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask before creating anything on AWS.")
  boolean yes;

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    Bootstrap bootstrap =
        new Bootstrap(wiring.stateFile(), wiring.backends(), output, wiring.environmentName());
    Bootstrap.Created created = create(wiring, bootstrap);
    Environment environment = created.environment();

    output.note(
        "Made the Environment '" + environment.name() + "' in " + environment.location() + ".");
    if (!(environment.location() instanceof Location.Aws)) {
      output.warning(
          "there is no KMS here: anyone with the Credential and access to the store can read what"
              + " is stored");
    } else {
      output.note("Policy for members:       " + created.outputs().get("MemberPolicyArn"));
      output.note("Read-only policy, for CI: " + created.outputs().get("ReadOnlyPolicyArn"));
    }
    output.note(
        "Its Credential is shown only this once. Save it in a password manager: other machines need"
            + " it, and without it nothing can be recovered.");
    output.data(environment.credential().reveal());
    output.json(
        () ->
            Json.object(
                "environment",
                environment.name(),
                "location",
                Json.location(environment.location()),
                "keyID",
                environment.keys().active().id().toString(),
                "credential",
                environment.credential().reveal(),
                "memberPolicy",
                created.outputs().get("MemberPolicyArn"),
                "readOnlyPolicy",
                created.outputs().get("ReadOnlyPolicyArn")));
    output.flush();
    bootstrap.finish(created);
    output.note("Next, in a repository: git ignoresync set '**/.env*'");
  }

  private Bootstrap.Created create(Wiring wiring, Bootstrap bootstrap) {
    if (folder != null && (bucket != null || endpoint != null)) {
      throw Failure.usage(
          "--folder cannot go with --bucket or --endpoint", "Choose one place for the store.");
    } else if (folder != null) {
      return bootstrap.onFolder(wiring.storeFolder(folder));
    } else if (bucket != null && endpoint != null) {
      return bootstrap.onBucket(endpoint, bucket, wiring.regionFlag());
    } else if (bucket != null || endpoint != null) {
      throw Failure.usage(
          "--bucket and --endpoint go together",
          "Give both. On AWS itself give neither: bootstrap makes the bucket.");
    }
    return bootstrap.onAws(wiring.regionFlag(), caller -> confirm(wiring, caller));
  }

  private boolean confirm(Wiring wiring, Aws.Caller caller) {
    Consumer<String> show = yes ? wiring.output()::note : wiring.output()::say;
    show.accept("AWS account: " + caller.location().account() + " (" + caller.arn() + ")");
    show.accept("Region:      " + caller.location().region());
    return yes
        || wiring
            .prompts()
            .confirm(
                "Create a bucket, a KMS key and two IAM policies there? AWS charges for the first"
                    + " two.");
  }
}
