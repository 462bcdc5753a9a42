package dev.ignoresync.worktree;

import dev.ignoresync.model.Typed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Git's settings as Git sees them from one directory, conditional includes and all. */
public final class GitConfig {
  private static final Pattern FALSE = Pattern.compile("(?i)|false|no|off|0+");

  private final Map<String, String> values = new HashMap<>();

  private final List<String> fields = new ArrayList<>();

  public GitConfig(Git git) {
    git.fields(
        List.of("config", "-z", "--list"),
        new byte[0],
        field -> {
          fields.add(field);
          int split = field.indexOf('\n');
          // A key with no value at all means true.
          values.put(
              split < 0 ? field : field.substring(0, split),
              split < 0 ? "true" : field.substring(split + 1));
        });
  }

  /** The last value of a key, given in lower case, unless it is blank. */
  public Optional<String> get(String key) {
    return Optional.ofNullable(values.get(key)).map(Typed::trim).filter(value -> !value.isEmpty());
  }

  public boolean flag(String key, boolean fallback) {
    String value = values.get(key);
    return value == null ? fallback : !FALSE.matcher(value.strip()).matches();
  }

  /** Every setting in order, as {@code git config -z} prints it. */
  public List<String> fields() {
    return Collections.unmodifiableList(fields);
  }
}
