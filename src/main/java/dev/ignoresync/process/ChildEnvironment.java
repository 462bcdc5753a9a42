package dev.ignoresync.process;

import java.util.Map;

/** Gives a child process exactly the variables that it should have. */
public final class ChildEnvironment {
  private ChildEnvironment() {}

  /** Entries that need no change are left alone, and so keep bytes that are not UTF-8. */
  public static ProcessBuilder set(ProcessBuilder builder, Map<String, String> variables) {
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> !variables.containsKey(name));
    variables.forEach(
        (name, value) -> {
          if (!value.equals(environment.get(name))) {
            environment.put(name, value);
          }
        });
    return builder;
  }
}
