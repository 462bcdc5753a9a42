package dev.ignoresync.device;

import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a machine knows.
 *
 * @param unfinished Environments whose bootstrap or rotation has begun. The new key is kept from
 *     before the first request, so that no stack or store is left whose MasterKey is lost.
 */
public record State(List<Environment> environments, List<Environment> unfinished) {
  public static final State EMPTY = new State(List.of(), List.of());

  public State {
    environments = List.copyOf(environments);
    unfinished = List.copyOf(unfinished);
  }

  public Optional<Environment> find(String name) {
    return environments.stream().filter(environment -> environment.name().equals(name)).findFirst();
  }

  public Environment require(String name) {
    return find(name).orElseThrow(() -> notActivated(name));
  }

  /** Adds or updates an Environment. A key that was waiting and is now in it waits no longer. */
  public State with(Environment environment) {
    return new State(
        Stream.concat(
                environments.stream().filter(other -> !other.name().equals(environment.name())),
                Stream.of(environment))
            .toList(),
        unfinished.stream()
            .filter(other -> !environment.keys().all().contains(other.keys().active()))
            .toList());
  }

  public State without(Environment environment) {
    return new State(
        environments.stream().filter(other -> !other.name().equals(environment.name())).toList(),
        unfinishedBesides(environment).toList());
  }

  public State withUnfinished(Environment environment) {
    return new State(
        environments,
        Stream.concat(unfinishedBesides(environment), Stream.of(environment)).toList());
  }

  void write(Encoder out) {
    out.list(environments, environment -> environment.write(out));
    out.list(unfinished, environment -> environment.write(out));
  }

  static State read(Decoder in) {
    return new State(in.list(() -> Environment.read(in)), in.list(() -> Environment.read(in)));
  }

  private Stream<Environment> unfinishedBesides(Environment environment) {
    return unfinished.stream().filter(other -> !other.secretId().equals(environment.secretId()));
  }

  private Failure notActivated(String name) {
    if (unfinished.stream().anyMatch(environment -> environment.name().equals(name))) {
      return Failure.access(
          "not activated: a bootstrap on this machine did not finish",
          "Run the same git ignoresync bootstrap again; it resumes.");
    } else if (environments.isEmpty()) {
      return Failure.access(
          "not activated: this machine has no Environment",
          "Join one with: git ignoresync activate. Or make the first with: git ignoresync"
              + " bootstrap");
    }
    String names =
        environments.stream().map(Environment::name).sorted().collect(Collectors.joining(", "));
    return Failure.access(
        "not activated: this machine has no Environment named '"
            + name
            + "' (it has: "
            + names
            + ")",
        "Choose one with --environment NAME, or join with: git ignoresync activate --environment "
            + name);
  }
}
