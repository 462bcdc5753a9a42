package dev.ignoresync.ui;

import dev.ignoresync.merge.FileKind;
import dev.ignoresync.merge.Row;
import dev.ignoresync.merge.Side;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.sync.Comparison;
import dev.ignoresync.sync.Diff;
import dev.ignoresync.sync.Review;
import dev.ignoresync.sync.Settle;
import java.util.List;
import java.util.Optional;

/**
 * The Changes view. File content leaves the program only through {@link #reveal}, a row at a time.
 */
final class ChangesApi {
  /** Where a row is in one side's file. */
  record Span(int line, int lines) {
    static Span of(Row.Cell cell) {
      return new Span(cell.line(), cell.lines());
    }
  }

  record Masked(
      Optional<String> key,
      boolean differs,
      Optional<Span> stored,
      Optional<Span> local,
      Optional<Side> merged) {
    static Masked of(Row row) {
      return new Masked(
          row.key(),
          row.differs(),
          row.stored().map(Span::of),
          row.local().map(Span::of),
          row.merged());
    }
  }

  record Compared(
      String ticket,
      FileState state,
      FileKind kind,
      boolean settlesByKeys,
      boolean sameContent,
      Optional<FilesApi.Shape> stored,
      Optional<FilesApi.Shape> local,
      List<Masked> rows) {}

  record Revealed(Optional<String> stored, Optional<String> local) {}

  private final Tickets<FilePlan> tickets = new Tickets<>(256);

  Compared compare(Call call) {
    Comparison comparison = Comparison.of(call.replica(), call.arguments().path("path"));
    FilePlan file = comparison.file();
    return new Compared(
        tickets.issue(call.replica(), file),
        file.state(),
        comparison.content().kind(),
        comparison.settlesByKeys(),
        Diff.storedVersion(file)
            .map(FileVersion::content)
            .equals(Diff.localVersion(file).map(FileVersion::content)),
        FilesApi.Shape.stored(file),
        FilesApi.Shape.local(file),
        comparison.content().rows().stream().map(Masked::of).toList());
  }

  Revealed reveal(Call call) {
    FilePlan seen = tickets.redeem(call);
    Comparison now = Comparison.of(call.replica(), seen.path());
    Review.requireSame(seen, now.file());
    Row row =
        now.content().rows().stream()
            .skip(call.arguments().number("row"))
            .findFirst()
            .orElseThrow(() -> Arguments.bad("row"));
    return new Revealed(row.stored().map(Row.Cell::text), row.local().map(Row.Cell::text));
  }

  Outcome settle(Call call) {
    Arguments arguments = call.arguments();
    Settle settle = new Settle(call.replica(), tickets.redeem(call));
    return Outcome.of(
        arguments.has("choices")
            ? settle.byKeys(arguments.sides("choices"))
            : settle.take(arguments.side("side")));
  }
}
