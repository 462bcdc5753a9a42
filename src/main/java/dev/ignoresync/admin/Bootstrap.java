package dev.ignoresync.admin;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.aws.Aws;
import dev.ignoresync.aws.Endpoints;
import dev.ignoresync.device.Environment;
import dev.ignoresync.device.State;
import dev.ignoresync.device.StateFile;
import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.keys.Role;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Typed;
import dev.ignoresync.store.Backend;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes an Environment. Its MasterKey is in the State before anything else is made, and it counts
 * as finished only once its Credential has been handed over, so any interruption can be resumed.
 */
public final class Bootstrap {
  /** A new Environment, with its stack's outputs if it has one. */
  public record Created(Environment environment, Map<String, String> outputs) {}

  private final StateFile stateFile;
  private final Backends backends;
  private final Observer observer;
  private final String name;

  public Bootstrap(StateFile stateFile, Backends backends, Observer observer, String name) {
    this.stateFile = stateFile;
    this.backends = backends;
    this.observer = observer;
    this.name = name;
  }

  /** Deploys the stack, if {@code confirm} agrees to the account and region. */
  public Created onAws(Optional<String> regionFlag, Predicate<Aws.Caller> confirm) {
    Optional<Environment> earlier =
        unfinished(requireNameFree(stateFile.load()))
            .filter(other -> other.location() instanceof Location.Aws)
            .reduce((first, last) -> last);
    Aws aws = backends.aws(earlier.flatMap(Environment::profile));
    String region =
        regionFlag
            .or(() -> earlier.map(other -> ((Location.Aws) other.location()).region()))
            .orElseGet(aws::defaultRegion);
    Aws.Caller caller = aws.caller(region);
    if (!confirm.test(caller)) {
      throw Failure.decision(
          "nothing was created",
          "Choose another account with --profile or another region with --region, or go ahead with"
              + " --yes.");
    }
    Environment environment =
        begin(caller.location(), backends.profileToRemember(Optional.empty()));
    Map<String, String> outputs =
        aws.stack(caller.location(), environment.secretId().publicName()).deploy(observer);
    return mark(environment, outputs);
  }

  /** Makes the store in {@code folder}, which is created if its parent exists. */
  public Created onFolder(Path folder) {
    Location location = new Location.Folder(folder.toString());
    if (!isResuming(location)
        && Files.exists(folder.resolve(Backend.ENVIRONMENT_KEY), NOFOLLOW_LINKS)) {
      throw taken(location);
    }
    if (!isResuming(location)) {
      requireNoRemains(folder);
    }
    prepare(folder);
    return mark(begin(location, Optional.empty()), Map.of());
  }

  /**
   * Makes the store in an existing bucket, once that has shown that it honours conditional writes.
   */
  public Created onBucket(String endpoint, String bucket, Optional<String> regionFlag) {
    Aws aws = backends.aws(Optional.empty());
    Location.Compatible location =
        new Location.Compatible(
            Endpoints.parse(endpoint, "--endpoint").toString(),
            Typed.trim(bucket),
            regionFlag.orElseGet(aws::defaultRegion));
    boolean resuming = isResuming(location);
    ObjectStore store = aws.backend(location).store();
    if (!resuming
        && !(store.get(Backend.ENVIRONMENT_KEY, null, Role.ENVIRONMENT.maxBytes())
            instanceof Fetched.Absent)) {
      throw taken(location);
    }
    StoreProbe probe = new StoreProbe(store);
    probe.put();
    try {
      probe.writeConditionally();
    } finally {
      probe.delete();
    }
    return mark(begin(location, backends.profileToRemember(Optional.empty())), Map.of());
  }

  /** Makes the Environment usable. Call it when the user has the Credential. */
  public void finish(Created created) {
    State state = stateFile.update(before -> requireNameFree(before).with(created.environment()));
    unfinished(state)
        .filter(other -> other.location() instanceof Location.Aws)
        .forEach(
            other ->
                observer.warning(
                    "an earlier bootstrap in "
                        + other.location()
                        + " did not finish; if it left the stack "
                        + other.secretId().publicName()
                        + ", that holds no data and can be deleted with its bucket and key"));
  }

  private boolean isResuming(Location location) {
    return unfinished(requireNameFree(stateFile.load()))
        .anyMatch(other -> other.location().equals(location));
  }

  private static Failure taken(Location location) {
    return Failure.usage(
        location + " already holds an Environment",
        "Join it with its Credential: git ignoresync activate. Or choose another place.");
  }

  private Created mark(Environment environment, Map<String, String> outputs) {
    backends.environmentObject(environment).create(environment.keys().active());
    return new Created(environment, outputs);
  }

  private Environment begin(Location location, Optional<String> profile) {
    Function<State, Optional<Environment>> begun =
        state -> unfinished(state).filter(other -> other.location().equals(location)).findFirst();
    State state =
        stateFile.update(
            before -> {
              Optional<Environment> earlier = begun.apply(requireNameFree(before));
              earlier.ifPresent(
                  other -> observer.progress("Resuming the bootstrap that did not finish."));
              return before.withUnfinished(
                  earlier
                      .map(other -> other.withProfile(profile))
                      .orElseGet(() -> Environment.generate(name, location, profile)));
            });
    return begun.apply(state).orElseThrow();
  }

  /**
   * A store that has lost its environment object can still be saved, but not once it has a new one.
   */
  private static void requireNoRemains(Path folder) {
    String[] names = folder.toFile().list();
    for (String child : names == null ? new String[0] : names) {
      if (child.equals(Backend.ENVIRONMENT_KEY + ObjectStore.PREVIOUS)
          || (child.matches("[0-9a-f]{32}")
              && Files.exists(folder.resolve(child).resolve("revisions")))) {
        throw Failure.usage(
            folder + " holds what is left of an Environment",
            "To save it, put its environment file back, from environment.previous or a backup. Or"
                + " choose another folder.");
      }
    }
  }

  /** A missing parent is most likely a drive that is not mounted, so it is not made. */
  private static void prepare(Path folder) {
    if (Files.exists(folder, NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
      throw Failure.usage(
          folder + " is not a folder", "Give --folder a folder, or a new name inside one.");
    } else if (!Files.isDirectory(folder) && !Files.isDirectory(Durable.parentOf(folder))) {
      throw Failure.usage(
          "there is no folder " + Durable.parentOf(folder),
          "Mount its drive or create it, then run the command again.");
    }
    try {
      Audience.UMASK.createFolders(folder);
      Files.delete(
          Durable.writeBeside(
              folder.resolve(Backend.ENVIRONMENT_KEY), ByteBuffer.allocate(0), Audience.UMASK));
    } catch (IOException e) {
      throw DiskErrors.failure("write in", folder, e);
    }
  }

  private Stream<Environment> unfinished(State state) {
    return state.unfinished().stream().filter(environment -> environment.name().equals(name));
  }

  private State requireNameFree(State state) {
    state
        .find(name)
        .ifPresent(
            existing -> {
              throw Failure.usage(
                  "this machine already has the Environment '"
                      + name
                      + "', in "
                      + existing.location(),
                  "One Environment serves many repositories. To make a second, add --environment"
                      + " NAME.");
            });
    return state;
  }
}
