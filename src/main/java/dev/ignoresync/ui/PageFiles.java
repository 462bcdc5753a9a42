package dev.ignoresync.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's static files, from the jar. */
final class PageFiles {
  private static final Pattern NAME = Pattern.compile("/[a-z-]+\\.([a-z]+)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private PageFiles() {}

  static Reply at(String path) throws IOException {
    Matcher name = NAME.matcher(path.equals("/") ? "/index.html" : path);
    String type = name.matches() ? TYPES.get(name.group(1)) : null;
    try (InputStream file =
        type == null ? null : PageFiles.class.getResourceAsStream("page" + name.group())) {
      if (file == null || type == null) {
        throw new Refusal(404, "there is no such page");
      }
      return new Reply(200, type, new String(file.readAllBytes(), UTF_8));
    }
  }
}
