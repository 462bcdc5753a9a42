package dev.ignoresync.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;

/** JGit's diff and three-way merge, on texts. */
final class Lines {
  private Lines() {}

  static EditList diff(String before, String after) {
    return DiffAlgorithm.getAlgorithm(DiffAlgorithm.SupportedAlgorithm.HISTOGRAM)
        .diff(RawTextComparator.DEFAULT, raw(before), raw(after));
  }

  /** The hunks of a unified diff, a line each. */
  static List<String> unified(String before, String after) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DiffFormatter formatter = new DiffFormatter(out)) {
      formatter.format(diff(before, after), raw(before), raw(after));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.size() == 0 ? List.of() : List.of(out.toString(UTF_8).split("\n", 0));
  }

  /** Merges texts whose every line is ended. Gives nothing where the two sides' changes meet. */
  static Optional<String> merge(String base, String ours, String theirs) {
    MergeResult<RawText> result =
        new MergeAlgorithm().merge(RawTextComparator.DEFAULT, raw(base), raw(ours), raw(theirs));
    if (result.containsConflicts()) {
      return Optional.empty();
    }
    StringBuilder merged = new StringBuilder();
    for (MergeChunk chunk : result) {
      RawText source = result.getSequences().get(chunk.getSequenceIndex());
      IntStream.range(chunk.getBegin(), chunk.getEnd())
          .forEach(line -> merged.append(UTF_8.decode(source.getRawString(line))).append('\n'));
    }
    return Optional.of(merged.toString());
  }

  private static RawText raw(String text) {
    return new RawText(text.getBytes(UTF_8));
  }
}
