package dev.ignoresync.cli;

import dev.ignoresync.model.Piece;
import dev.ignoresync.model.Transfer;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar with the rate and the time left, on one line of a terminal. */
final class TransferBar implements Transfer {
  /** Less than this is a single pack, which has no steps to show. */
  static final long SMALLEST = Piece.MAX_SIZE;

  private static final int WIDTH = 79;

  private final ProgressBar bar;
  private final Consumer<String> line;

  /** {@code line} replaces what the terminal's last line shows. */
  TransferBar(Direction direction, long bytes, Consumer<String> line) {
    this.line = line;
    this.bar =
        new ProgressBarBuilder()
            .setTaskName(direction == Direction.UP ? "Pushing" : "Pulling")
            .setInitialMax(bytes)
            .setUnit(" MiB", 1 << 20)
            .showSpeed()
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(line, WIDTH))
            .build();
  }

  @Override
  public void advance(long bytes) {
    bar.stepBy(bytes);
  }

  @Override
  public void close() {
    bar.close();
    line.accept("");
  }
}
