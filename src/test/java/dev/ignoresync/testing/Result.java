package dev.ignoresync.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How a command ended, with assertions that read like a transcript. */
public record Result(String command, int code, String out, String err) {
  public Result ok() {
    return exits(0);
  }

  public Result exits(int expected) {
    assertThat(code).as("exit code of %s", this).isEqualTo(expected);
    return this;
  }

  /** A failure in the form that every failure has: an error, a hint and no stack trace. */
  public Result fails(int expected, String... phrases) {
    exits(expected).says(phrases);
    assertThat(err)
        .containsPattern("(?m)^error: .+\nhint: .+\n")
        .doesNotContain("Exception", "at dev.");
    return this;
  }

  /** Checks stderr. */
  public Result says(String... phrases) {
    for (String phrase : phrases) {
      assertThat(err).as("stderr of %s", this).contains(phrase);
    }
    return this;
  }

  /** Checks that stdout has these lines, whatever their padding. */
  public Result prints(String... expected) {
    assertThat(lines()).as("stdout of %s", this).contains(expected);
    return this;
  }

  public Result printsOnly(String... expected) {
    assertThat(lines()).as("stdout of %s", this).containsExactly(expected);
    return this;
  }

  public Result neverShows(String... secrets) {
    assertThat(out + err).doesNotContain(secrets);
    return this;
  }

  public JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  /** One field of each of the JSON output's files, by path. */
  public Map<String, String> files(String field) {
    Map<String, String> values = new TreeMap<>();
    for (JsonElement file : json().getAsJsonArray("files")) {
      JsonElement value = file.getAsJsonObject().get(field);
      values.put(
          file.getAsJsonObject().get("path").getAsString(),
          value.isJsonNull() ? "" : value.getAsString());
    }
    return values;
  }

  private List<String> lines() {
    return out.lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }
}
