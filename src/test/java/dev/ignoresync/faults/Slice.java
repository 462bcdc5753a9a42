package dev.ignoresync.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** With {@code -Dignoresync.trials=REGEX}, only the trials whose names match are run. */
final class Slice {
  private Slice() {}

  static <T> List<T> of(Collection<T> trials) {
    Pattern only = Pattern.compile(System.getProperty("ignoresync.trials", ""));
    List<T> slice = trials.stream().filter(trial -> only.matcher(trial.toString()).find()).toList();
    assertThat(slice).as("trials that match %s", only).isNotEmpty();
    return slice;
  }
}
