package dev.ignoresync.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.ignoresync.merge.Side;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.sync.Scope;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fields of a request's JSON body. One that is missing or of another type is refused. */
final class Arguments {
  private final JsonObject fields;

  Arguments(byte[] body) {
    try {
      fields = JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      throw new Refusal(400, "the request is not a JSON object");
    }
  }

  boolean has(String name) {
    return fields.has(name);
  }

  String text(String name) {
    return textOf(name, fields.get(name));
  }

  /** False if it is left out. */
  boolean flag(String name) {
    return has(name) && matching(name, "true|false").equals("true");
  }

  int number(String name) {
    return Integer.parseInt(matching(name, "\\d{1,9}"));
  }

  List<String> texts(String name) {
    if (!(fields.get(name) instanceof JsonArray list)) {
      throw bad(name);
    }
    return list.asList().stream().map(item -> textOf(name, item)).toList();
  }

  RepoPath path(String name) {
    return RepoPath.parse(text(name)).orElseThrow(() -> bad(name));
  }

  /** The files given as {@code paths}, or all if that is left out. An empty list is not all. */
  Scope scope() {
    if (!has("paths")) {
      return Scope.ALL;
    } else if (texts("paths").isEmpty()) {
      throw bad("paths");
    }
    return Scope.of(
        texts("paths").stream()
            .map(path -> RepoPath.parse(path).orElseThrow(() -> bad("paths")))
            .toList());
  }

  Side side(String name) {
    return Side.valueOf(matching(name, "local|stored").toUpperCase(Locale.ROOT));
  }

  /** An object from row numbers to sides. */
  Map<Integer, Side> sides(String name) {
    if (!(fields.get(name) instanceof JsonObject object)
        || !object.keySet().stream().allMatch(row -> row.matches("0|[1-9]\\d{0,8}"))) {
      throw bad(name);
    }
    return object.keySet().stream()
        .collect(Collectors.toMap(Integer::valueOf, new Arguments(object)::side));
  }

  private Arguments(JsonObject fields) {
    this.fields = fields;
  }

  private String matching(String name, String form) {
    return Optional.of(text(name)).filter(text -> text.matches(form)).orElseThrow(() -> bad(name));
  }

  private static String textOf(String name, @Nullable JsonElement value) {
    if (value == null || !value.isJsonPrimitive()) {
      throw bad(name);
    }
    return value.getAsString();
  }

  static Refusal bad(String name) {
    return new Refusal(400, "the request has no valid " + name, "Load the page again.");
  }
}
