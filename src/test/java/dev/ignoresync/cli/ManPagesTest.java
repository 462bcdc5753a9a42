package dev.ignoresync.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.disk.Folders;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ManPagesTest {
  private static final Path MAN = Path.of("man");

  @Test
  void thePagesSayWhatTheHelpSays() throws IOException {
    CommandLine root = Commands.parser(new RootCommand());
    Map<Path, String> expected =
        Stream.concat(
                Stream.of(root.getCommandSpec()), Manual.commandsOf(root.getCommandSpec()).stream())
            .map(ManPage::new)
            .collect(Collectors.toMap(page -> MAN.resolve(page.name() + ".1"), ManPage::render));
    if (Boolean.getBoolean("updateMan")) {
      Folders.deleteTree(MAN);
      Files.createDirectories(MAN);
      expected.forEach((file, page) -> Io.run(() -> Files.writeString(file, page)));
    }
    assertThat(Io.filesIn(MAN)).containsExactlyInAnyOrderElementsOf(expected.keySet());
    expected.forEach(
        (file, page) ->
            assertThat(file)
                .as("update with: mvn test -Dtest=ManPagesTest -DupdateMan")
                .hasContent(page));
  }

  @Test
  void thePagesPassMandocsLint(@TempDir Path temp) {
    Stream<String> pages = Io.filesIn(MAN).stream().map(file -> file.toAbsolutePath().toString());
    Shell.machine(temp.resolve("home"))
        .exec(
            Stream.concat(Stream.of(Programs.require("mandoc"), "-T", "lint"), pages)
                .toArray(String[]::new))
        .ok()
        .printsOnly();
  }
}
