package dev.ignoresync.merge;

import dev.ignoresync.model.RepoPath;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Merges a file's text apart from the way that it is saved, so that an editor which changed every
 * line's end on one side is in conflict with nothing.
 */
final class TextMerge {
  private interface Method {
    String merge(List<String> texts) throws Clash;
  }

  private TextMerge() {}

  static Merge run(
      RepoPath path, ByteBuffer baseBytes, ByteBuffer ourBytes, ByteBuffer theirBytes) {
    List<Optional<TextFile>> versions =
        Stream.of(baseBytes, ourBytes, theirBytes).map(TextFile::sniff).toList();
    FileKind kind = FileKind.of(path, versions);
    if (kind == FileKind.BINARY) {
      return new Merge.Conflict("binary files are never merged");
    }
    List<TextFile> files = versions.stream().flatMap(Optional::stream).toList();
    if (kind == FileKind.TEXT
        && files.stream().anyMatch(file -> FileKind.isKeyOrCertificate(path, file))) {
      return new Merge.Conflict("keys and certificates are never merged");
    }
    Optional<ByteBuffer> oneSided = Merge.ofValues(baseBytes, ourBytes, theirBytes);
    if (oneSided.isPresent()) {
      return new Merge.Clean(oneSided.get());
    }
    return merge(
        files,
        texts ->
            kind == FileKind.DOTENV
                ? new DotenvMerge(texts, Map.of()).byKeys()
                : byLines(path, texts));
  }

  /** Merges the base, ours and theirs of a dotenv file, with some keys decided beforehand. */
  static Merge choosing(List<TextFile> files, Map<String, Side> chosen) {
    return merge(files, texts -> new DotenvMerge(texts, chosen).byKeys());
  }

  private static Merge merge(List<TextFile> files, Method method) {
    // A file of one unended line, or none, says nothing of line ends.
    List<TextFile> telling =
        files.stream().filter(file -> file.text().contains(file.lineEnd())).toList();
    String lineEnd =
        telling.size() == files.size()
            ? choose(files, TextFile::lineEnd)
            : telling.isEmpty() ? "\n" : telling.get(telling.size() - 1).lineEnd();
    List<String> texts = files.stream().map(file -> withEveryLineEnded(file, lineEnd)).toList();
    String merged;
    try {
      merged = method.merge(texts);
    } catch (Clash clash) {
      return new Merge.Conflict(String.valueOf(clash.getMessage()));
    }
    String text =
        choose(files, TextFile::endsItsLastLine)
            ? merged
            : merged.replaceFirst("(\r\n|\r|\n)\\z", "");
    return new TextFile(text, choose(files, TextFile::charset), choose(files, TextFile::hasMark))
        .encode()
        .<Merge>map(Merge.Clean::new)
        .orElseGet(() -> new Merge.Conflict("the two sides are in different encodings"));
  }

  private static String byLines(RepoPath path, List<String> texts) throws Clash {
    String merged =
        Lines.merge(texts.get(0), texts.get(1), texts.get(2))
            .orElseThrow(() -> new Clash("the same lines were changed"));
    // With a line that cannot be read, names may be parts of values, so none is given.
    if (FileKind.hasDotenvName(path)
        && !new DotenvMerge(texts, Map.of()).keysLostIn(merged).isEmpty()) {
      throw new Clash("the same key was changed");
    }
    return merged;
  }

  private static String withEveryLineEnded(TextFile file, String lineEnd) {
    String text =
        file.lineEnd().equals(lineEnd)
            ? file.text()
            : file.text()
                .replace(file.lineEnd(), "\n")
                .replace("\r\n", "\n")
                .replace("\n", lineEnd);
    return file.endsItsLastLine() ? text : text + lineEnd;
  }

  /** The side that changed a trait has its way; if both did, ours. */
  private static <T> T choose(List<TextFile> files, Function<TextFile, T> trait) {
    T ours = trait.apply(files.get(1));
    return Merge.ofValues(trait.apply(files.get(0)), ours, trait.apply(files.get(2))).orElse(ours);
  }
}
