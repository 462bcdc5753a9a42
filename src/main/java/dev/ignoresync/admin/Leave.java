package dev.ignoresync.admin;

import dev.ignoresync.device.Environment;
import dev.ignoresync.device.StateFile;
import dev.ignoresync.model.Failure;
import java.util.function.Predicate;

/** Takes an Environment and all its keys off this machine. The store is not touched. */
public final class Leave {
  private Leave() {}

  public static Environment run(StateFile stateFile, String name, Predicate<Environment> confirm) {
    Environment environment = stateFile.load().require(name);
    if (!confirm.test(environment)) {
      throw Failure.decision("nothing was removed", "To go ahead without a question, add --yes.");
    }
    stateFile.update(
        state -> {
          if (!state.require(name).keys().equals(environment.keys())) {
            throw Failure.decision(
                "this machine's keys changed meanwhile, so nothing was removed",
                "Run the command again.");
          }
          return state.without(environment);
        });
    return environment;
  }
}
