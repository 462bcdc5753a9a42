package dev.ignoresync.admin;

import dev.ignoresync.device.Environment;
import dev.ignoresync.device.Lenders;
import dev.ignoresync.device.StateFile;
import dev.ignoresync.model.Failure;
import java.util.List;
import java.util.function.Predicate;

/** Takes an Environment and all its keys off this machine. The store is not touched. */
public final class Leave {
  private Leave() {}

  public static Environment run(StateFile stateFile, String name, Predicate<Environment> confirm) {
    Environment environment = stateFile.load().require(name);
    Lenders lenders = stateFile.lenders(environment);
    requireNoLoan(lenders);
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
          requireNoLoan(lenders);
          return state.without(environment);
        });
    lenders.forgetAll();
    return environment;
  }

  private static void requireNoLoan(Lenders lenders) {
    List<String> roots = lenders.withLoans();
    if (!roots.isEmpty()) {
      throw Failure.decision(
          "a run has files lent in "
              + String.join(" and ", roots)
              + ", and putting back yours takes this machine's keys",
          "Let it end first. If it was killed, finish its clean-up there with: git ignoresync"
              + " status");
    }
  }
}
