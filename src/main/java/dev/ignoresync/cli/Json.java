package dev.ignoresync.cli;

import com.google.gson.GsonBuilder;
import dev.ignoresync.model.Location;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the {@code --json} output from maps, lists and plain values. */
final class Json {
  private Json() {}

  /** An object from names and values in turn. An empty optional is null; an enum is its name. */
  static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value =
          namesAndValues[i + 1] instanceof Optional<?> optional
              ? optional.orElse(null)
              : namesAndValues[i + 1];
      object.put(
          String.valueOf(namesAndValues[i]),
          value instanceof Enum<?> constant ? nameOf(constant) : value);
    }
    return object;
  }

  /** {@code IN_SYNC} becomes {@code in-sync}. */
  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Map<String, @Nullable Object> location(Location location) {
    if (location instanceof Location.Aws aws) {
      return object("kind", "aws", "account", aws.account(), "region", aws.region());
    } else if (location instanceof Location.Compatible bucket) {
      return object(
          "kind",
          "compatible",
          "endpoint",
          bucket.endpoint(),
          "bucket",
          bucket.bucket(),
          "region",
          bucket.region());
    }
    return object("kind", "folder", "path", ((Location.Folder) location).path());
  }

  /** One line. */
  static String write(Object value) {
    return Escapes.forJson(
        new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(value));
  }
}
