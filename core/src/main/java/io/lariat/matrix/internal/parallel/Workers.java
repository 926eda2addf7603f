package io.lariat.matrix.internal.parallel;

import io.lariat.kernel.internal.Require;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a job on the caller's thread and on helpers from the common pool. It owns no
 * thread and allocates nothing once built. The caller takes any part that no helper has claimed, so
 * a busy pool only makes a job slower. One job runs at a time.
 */
public final class Workers {
  /** The work of one part. */
  @FunctionalInterface
  public interface Job {
    void run(int part, int parts);
  }

  /** The entries that make a part worth handing over: some ten microseconds of work. */
  private static final long GRAIN = 60_000;

  /** Waking a parked thread costs as much as a small job, so an idle one spins this long first. */
  private static final long SPIN_NANOS = 300_000;

  private final int threads;
  private final List<Worker> helpers = new ArrayList<>();
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private Job job = (_, _) -> {};
  private int parts;

  public Workers(int threads) {
    this.threads = Require.positive("threads", threads);
  }

  public static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Workers for a matrix: one thread, if its memory is confined to the caller's. */
  public static Workers reading(Matrix x, int threads) {
    MemorySegment data =
        x instanceof DenseMatrix dense ? dense.segment() : ((SparseMatrix) x).values();
    return new Workers(threads > 1 && !data.isAccessibleBy(Stranger.THREAD) ? 1 : threads);
  }

  /** Where a part of {@code length} items starts: on a multiple of 8, to keep vectors whole. */
  public static int boundary(int length, int part, int parts) {
    return part == parts ? length : (int) ((long) length * part / parts) & ~7;
  }

  public int threads() {
    return threads;
  }

  /** How many parts a job that touches this many entries should have. */
  public int partsFor(long entries) {
    return Math.clamp(entries / GRAIN, 1, threads);
  }

  /** Runs every part, and rethrows the first failure once all have ended. */
  public void run(int parts, Job job) {
    if (parts == 1) {
      job.run(0, 1);
      return;
    }
    this.job = job;
    this.parts = parts;
    unfinished.set(parts);
    // The caller always has part 0, so that a repeated job finds its data in the same cache.
    unclaimed.set(parts - 1);
    for (int h = 0; h < Math.min(parts, threads) - 1; h++) {
      if (h == helpers.size()) {
        helpers.add(new Worker());
      }
      helpers.get(h).wake();
    }
    runPart(0);
    work();
    for (long start = System.nanoTime(); unfinished.get() > 0; ) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(SPIN_NANOS / 10);
      }
    }
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown != null) {
      throw (Error) thrown;
    }
  }

  /** Runs long tasks, each on whichever thread is free. None starts after one has failed. */
  public void forEach(int count, IntConsumer task) {
    var next = new AtomicInteger();
    run(
        Math.min(count, threads),
        (_, _) -> {
          for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
            try {
              task.accept(k);
            } catch (RuntimeException | Error e) {
              next.set(count);
              throw e;
            }
          }
        });
  }

  private void work() {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        runPart(parts - left);
      }
    }
  }

  private void runPart(int part) {
    try {
      job.run(part, parts);
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
    unfinished.decrementAndGet();
  }

  /** A thread that never starts, to ask whether memory is confined. */
  private static final class Stranger {
    static final Thread THREAD = new Thread(null, null, "lariat-probe", 0, false);
  }

  /** A task that never completes, so that it can be submitted again and again. */
  @SuppressWarnings("serial")
  private final class Worker extends ForkJoinTask<@Nullable Void> {
    private final AtomicBoolean awake = new AtomicBoolean();

    void wake() {
      if (awake.compareAndSet(false, true)) {
        ForkJoinPool.commonPool().execute(this);
      }
    }

    @Override
    protected boolean exec() {
      for (long idle = System.nanoTime(); System.nanoTime() - idle < SPIN_NANOS; ) {
        if (unclaimed.get() > 0) {
          work();
          idle = System.nanoTime();
        }
        Thread.onSpinWait();
      }
      awake.set(false);
      // A job that began just before the line above did not wake this helper.
      if (unclaimed.get() > 0) {
        wake();
      }
      return false;
    }

    @Override
    public @Nullable Void getRawResult() {
      return null;
    }

    @Override
    protected void setRawResult(@Nullable Void value) {}
  }
}
