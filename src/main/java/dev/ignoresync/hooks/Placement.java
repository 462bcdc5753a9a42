package dev.ignoresync.hooks;

import dev.ignoresync.model.Failure;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How the hooks stand in one folder. */
public record Placement(Path folder, Map<Hook, State> hooks) {
  /** The names are part of the JSON output. */
  public enum State {
    INSTALLED,
    /** Never installed, or removed by {@code hooks uninstall}. */
    ABSENT,
    /** Installed once, and Git no longer runs it. */
    DISPLACED,
    /** It came from the global hooks, which have been uninstalled since. */
    OFF
  }

  /** {@code expected} says that they were installed, whatever is left of that in the folder. */
  static Placement of(HookFolder folder, boolean expected) {
    Map<Hook, State> hooks = new EnumMap<>(Hook.class);
    for (Hook hook : Hook.values()) {
      hooks.put(
          hook,
          folder
              .caller(hook)
              .map(script -> Stub.isOff(script) ? State.OFF : State.INSTALLED)
              .orElse(expected || folder.hasStubs() ? State.DISPLACED : State.ABSENT));
    }
    if (hooks.containsValue(State.OFF)) {
      hooks.replaceAll((hook, state) -> state == State.DISPLACED ? State.ABSENT : state);
    }
    return new Placement(folder.path(), hooks);
  }

  public List<Hook> with(State state) {
    return hooks.keySet().stream().filter(hook -> hooks.get(hook) == state).toList();
  }

  /**
   * Says how they stand, or fails if one is displaced. {@code flags} are for the command that mends
   * it.
   */
  public String check(String flags) {
    if (!with(State.DISPLACED).isEmpty()) {
      throw Failure.other(
          "Git no longer runs ignoresync's "
              + with(State.DISPLACED).stream().map(Hook::fileName).collect(Collectors.joining(", "))
              + " in "
              + folder,
          "Another tool or setting has taken the place. To run both: git ignoresync hooks install"
              + flags);
    }
    return with(State.INSTALLED).isEmpty()
        ? "not installed, so syncing is by hand"
        : with(State.INSTALLED).stream().map(Hook::fileName).collect(Collectors.joining(", "))
            + " in "
            + folder;
  }
}
