package dev.ignoresync.ui;

import dev.ignoresync.sync.Replica;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request to the API. Closing it gives back the work tree's lock. */
final class Call implements AutoCloseable {
  private final Arguments arguments;
  private final Supplier<Surroundings> source;
  private final Progress progress = new Progress();
  private @Nullable Surroundings surroundings;
  private @Nullable Replica replica;

  Call(Arguments arguments, Supplier<Surroundings> source) {
    this.arguments = arguments;
    this.source = source;
  }

  Arguments arguments() {
    return arguments;
  }

  Progress progress() {
    return progress;
  }

  Surroundings surroundings() {
    if (surroundings == null) {
      surroundings = source.get();
    }
    return surroundings;
  }

  Replica replica() {
    if (replica == null) {
      replica = surroundings().replica(progress);
    }
    return replica;
  }

  @Override
  public void close() {
    if (replica != null) {
      replica.close();
    }
  }
}
