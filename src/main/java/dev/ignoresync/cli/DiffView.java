package dev.ignoresync.cli;

import dev.ignoresync.merge.Difference;
import dev.ignoresync.merge.FileKind;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.FileDiff;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows one file's difference, from stored to local. Values show only if the diff has a patch. */
final class DiffView {
  private DiffView() {}

  static void render(FileDiff file, BiConsumer<Output.Colour, String> print) {
    Difference content = file.content();
    Optional<String> modes =
        file.stored()
            .flatMap(
                stored ->
                    file.local()
                        .filter(local -> local.mode() != stored.mode())
                        .map(
                            local ->
                                Words.mode(stored.mode()) + " -> " + Words.mode(local.mode())));
    if (!content.patch().isEmpty()) {
      modes.ifPresent(
          change ->
              print.accept(
                  Output.Colour.PLAIN,
                  Escapes.forTerminal(file.path().text()) + ": mode " + change));
      print.accept(
          Output.Colour.PLAIN,
          "--- "
              + (file.stored().isPresent()
                  ? "stored/" + Escapes.forTerminal(file.path().text())
                  : "/dev/null"));
      print.accept(
          Output.Colour.PLAIN,
          "+++ "
              + (file.local().isPresent()
                  ? "local/" + Escapes.forTerminal(file.path().text())
                  : "/dev/null"));
      content
          .patch()
          .forEach(
              line ->
                  print.accept(
                      line.startsWith("+")
                          ? Output.Colour.GREEN
                          : line.startsWith("-")
                              ? Output.Colour.RED
                              : line.startsWith("@") ? Output.Colour.CYAN : Output.Colour.PLAIN,
                      line));
      return;
    }
    print.accept(
        Output.Colour.PLAIN,
        Escapes.forTerminal(file.path().text())
            + (file.stored().isEmpty()
                ? " (only here)"
                : file.local().isEmpty() ? " (only in the store)" : ""));
    modes.ifPresent(change -> print.accept(Output.Colour.PLAIN, "  mode " + change));
    content.keysAdded().forEach(key -> print.accept(Output.Colour.GREEN, "  added    " + key));
    content.keysRemoved().forEach(key -> print.accept(Output.Colour.RED, "  removed  " + key));
    content.keysChanged().forEach(key -> print.accept(Output.Colour.YELLOW, "  changed  " + key));
    if (!file.sameContent()
        && content.keysAdded().size() + content.keysRemoved().size() + content.keysChanged().size()
            == 0) {
      print.accept(Output.Colour.PLAIN, "  " + summary(file));
    }
  }

  static Object toJson(FileDiff file, boolean reveal) {
    Difference content = file.content();
    Function<FileVersion, Object> version =
        side -> Json.object("size", side.content().size(), "mode", Words.mode(side.mode()));
    return Json.object(
        "path",
        file.path().text(),
        "kind",
        content.kind(),
        "stored",
        file.stored().map(version),
        "local",
        file.local().map(version),
        "keysAdded",
        content.keysAdded(),
        "keysRemoved",
        content.keysRemoved(),
        "keysChanged",
        content.keysChanged(),
        "linesAdded",
        content.linesAdded(),
        "linesRemoved",
        content.linesRemoved(),
        "patch",
        reveal
            ? content.patch().stream().map(line -> line + "\n").collect(Collectors.joining())
            : null);
  }

  private static String summary(FileDiff file) {
    Difference content = file.content();
    if (content.kind() == FileKind.BINARY) {
      return "binary or over 8 MiB: "
          + Stream.of(file.stored(), file.local())
              .map(
                  side ->
                      side.map(version -> Words.count(version.content().size(), "byte"))
                          .orElse("none"))
              .collect(Collectors.joining(" -> "));
    } else if (content.linesAdded() + content.linesRemoved() == 0) {
      return file.stored().isEmpty() || file.local().isEmpty()
          ? "empty"
          : "only the encoding differs";
    }
    return Words.count(content.linesAdded(), "line")
        + " added, "
        + content.linesRemoved()
        + " removed"
        + (content.kind() == FileKind.DOTENV ? "; no key's value differs" : "");
  }
}
