package dev.ignoresync.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs jobs that each hold a pack's worth of memory, as many at once as cores and heap allow. */
public final class Workers {
  /** A job holds at most three buffers of a little over 8 MiB; the rest is room for the GC. */
  private static final long BYTES_PER_WORKER = 40L << 20;

  /** Even one core keeps a few requests in flight. */
  private static final int FEWEST_WANTED = 4;

  private Workers() {}

  /** Like {@link #run}, with one job for each item. */
  public static <T> void forEach(Collection<T> items, Consumer<T> job) {
    run(items.stream().<Runnable>map(item -> () -> job.accept(item)).toList());
  }

  /** Returns when no job runs any more. After a failure no further job starts, and it is thrown. */
  public static void run(List<? extends Runnable> jobs) {
    Runtime runtime = Runtime.getRuntime();
    long wanted = Math.min(jobs.size(), Math.max(FEWEST_WANTED, runtime.availableProcessors()));
    long count = Math.min(wanted, runtime.maxMemory() / BYTES_PER_WORKER);
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            for (int job = next.getAndIncrement();
                job < jobs.size() && failure.get() == null;
                job = next.getAndIncrement()) {
              jobs.get(job).run();
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int i = 1; i < count; i++) {
      others.add(CompletableFuture.runAsync(worker, job -> new Thread(job, "worker").start()));
    }
    worker.run();
    others.forEach(CompletableFuture::join);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    } else if (failure.get() instanceof Error e) {
      throw e;
    }
  }
}
