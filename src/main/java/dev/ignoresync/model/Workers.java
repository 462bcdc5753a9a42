package dev.ignoresync.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs jobs that each hold a pack's worth of memory, as many at once as cores and heap allow. */
public final class Workers {
  /** A job holds at most two {@link Buffers}; the rest is room for the collector. */
  private static final long BYTES_PER_WORKER = 32L << 20;

  /** Even one core keeps a few requests in flight. */
  private static final int FEWEST_WANTED = 4;

  /** More would pass 256 MiB, and few disks or networks could keep up with them. */
  private static final int MOST = 6;

  /** A disk does many syncs at once almost as fast as one. */
  private static final int WAITING = 32;

  private static final int RUN = 500;

  private Workers() {}

  /** Like {@link #run}, with one job for each item. */
  public static <T> void forEach(Collection<T> items, Consumer<T> job) {
    run(jobsFor(items, job));
  }

  /** Returns when no job runs any more. After a failure no further job starts, and it is thrown. */
  public static void run(List<? extends Runnable> jobs) {
    Runtime runtime = Runtime.getRuntime();
    long wanted = Math.min(MOST, Math.max(FEWEST_WANTED, runtime.availableProcessors()));
    run(jobs, Math.min(wanted, runtime.maxMemory() / BYTES_PER_WORKER));
  }

  /**
   * Like {@link #forEach}, for quick jobs. Each thread takes a run of neighbours, so a short list
   * is done in order.
   */
  public static <T> void forEachInRuns(List<T> items, Consumer<T> job) {
    forEach(
        IntStream.iterate(0, from -> from < items.size(), from -> from + RUN)
            .mapToObj(from -> items.subList(from, Math.min(items.size(), from + RUN)))
            .toList(),
        some -> some.forEach(job));
  }

  /** Like {@link #forEach}, for jobs that hold no memory and mostly wait for the disk. */
  public static <T> void forEachWaiting(Collection<T> items, Consumer<T> job) {
    run(jobsFor(items, job), Math.min(WAITING, FEWEST_WANTED + items.size() / WAITING));
  }

  private static <T> List<Runnable> jobsFor(Collection<T> items, Consumer<T> job) {
    return items.stream().<Runnable>map(item -> () -> job.accept(item)).toList();
  }

  private static void run(List<? extends Runnable> jobs, long threads) {
    long count = Math.min(threads, jobs.size());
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
