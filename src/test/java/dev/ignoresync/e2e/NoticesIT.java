package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class NoticesIT {
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(?!.*\\.class$).*(licen[cs]e|notice|copying|about\\.html|AL2|GPL)[^/]*");

  @Test
  void everyLibraryInTheJarIsNamedAndItsOwnNoticesAreInstalled() throws IOException {
    Path docs = Installation.prefix().resolve("share/doc/ignoresync");
    List<String> named = List.of(Files.readString(docs.resolve("THIRD-PARTY.txt")).split("\\s+"));
    StringBuilder installed = new StringBuilder();
    for (Path file : Io.filesIn(docs)) {
      installed.append(Files.readString(file, ISO_8859_1));
    }

    List<String> groups = new ArrayList<>();
    Path repository = Path.of(System.getProperty("localRepository"));
    try (ZipFile program = new ZipFile("target/ignoresync.jar")) {
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        Path jar = Path.of(entry);
        if (jar.startsWith(repository) && isPartOf(program, jar)) {
          Path place = repository.relativize(jar);
          groups.add(place.subpath(0, place.getNameCount() - 3).toString().replace('/', '.'));
          noticesIn(jar)
              .forEach(
                  (name, text) ->
                      assertThat(installed.indexOf(text))
                          .as("%s of %s", name, jar)
                          .isNotNegative());
        }
      }
    }
    assertThat(groups).contains("org.eclipse.jgit").allMatch(named::contains);
  }

  private static boolean isPartOf(ZipFile program, Path jar) throws IOException {
    try (ZipFile library = new ZipFile(jar.toFile())) {
      return library.stream()
          .map(ZipEntry::getName)
          .anyMatch(name -> name.endsWith(".class") && program.getEntry(name) != null);
    }
  }

  private static Map<String, String> noticesIn(Path jar) throws IOException {
    Map<String, String> notices = new HashMap<>();
    try (ZipFile library = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(library.entries())) {
        if (NOTICE.matcher(entry.getName()).matches()) {
          notices.put(
              entry.getName(),
              new String(library.getInputStream(entry).readAllBytes(), ISO_8859_1));
        }
      }
    }
    return notices;
  }
}
