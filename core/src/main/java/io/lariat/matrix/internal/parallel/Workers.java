package io.lariat.matrix.internal.parallel;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Require;
import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a job on the caller's thread and on helpers from an executor. It owns no thread
 * and allocates nothing once built. The caller takes any part that no helper has claimed, so a busy
 * pool only makes a job slower. One job runs at a time.
 */
public final class Workers {
  /** The work of one part. */
  @FunctionalInterface
  public interface Job {
    void run(int part, int parts);
  }

  /** The default executor. */
  public static final Executor COMMON_POOL = new CommonPool();

  /** The entries that make a part worth handing over: some ten microseconds of work. */
  private static final long GRAIN = 60_000;

  /** Waking a parked thread costs as much as a small job, so an idle one spins this long first. */
  private static final long SPIN_NANOS = 300_000;

  /** A pool with more tasks waiting than this is blocked or far behind, and is given no more. */
  private static final int LONGEST_QUEUE = 256;

  private final int threads;
  private final Executor executor;
  private final List<Helper> helpers = new ArrayList<>();
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private Job job = (_, _) -> {};
  private int parts;
  private Cancellation.Scope scope = Cancellation.current();

  /** With helpers from the common pool. */
  public Workers(int threads) {
    this(threads, COMMON_POOL);
  }

  public Workers(int threads, Executor executor) {
    this.threads = Require.positive("threads", threads);
    this.executor = Objects.requireNonNull(executor);
  }

  public static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Workers to read some memory: one thread, if it is confined to the caller's. */
  public static Workers reading(MemorySegment data, int threads, Executor executor) {
    return new Workers(threads > 1 && isConfined(data) ? 1 : threads, executor);
  }

  public static boolean isConfined(MemorySegment data) {
    return !data.isAccessibleBy(Stranger.THREAD);
  }

  /** Where a part of {@code length} items starts: on a multiple of 8, to keep vectors whole. */
  public static int boundary(int length, int part, int parts) {
    return part == parts ? length : (int) ((long) length * part / parts) & ~7;
  }

  public int threads() {
    return threads;
  }

  public Executor executor() {
    return executor;
  }

  /** Hands the executor a task that nothing waits for, and says whether it took it. */
  public boolean offer(Runnable task) {
    if (executor == COMMON_POOL
        && ForkJoinPool.commonPool().getQueuedSubmissionCount() > LONGEST_QUEUE) {
      return false;
    }
    try {
      executor.execute(task);
      return true;
    } catch (RejectedExecutionException full) {
      return false;
    }
  }

  /** How many parts a job that touches this many entries should have. */
  public int partsFor(long entries) {
    return Math.clamp(entries / GRAIN, 1, threads);
  }

  /**
   * Runs every part, and rethrows the first failure once all have ended. Helpers work under the
   * caller's {@link Cancellation}.
   */
  public void run(int parts, Job job) {
    Cancellation.check();
    if (parts == 1) {
      job.run(0, 1);
      return;
    }
    this.job = job;
    this.parts = parts;
    scope = Cancellation.current();
    unfinished.set(parts);
    // The caller always has part 0, so that a repeated job finds its data in the same cache.
    unclaimed.set(parts - 1);
    for (int h = 0; h < Math.min(parts, threads) - 1; h++) {
      if (h == helpers.size()) {
        helpers.add(new Helper(this));
      }
      helpers.get(h).wake(this);
    }
    runPart(0);
    work();
    for (long start = System.nanoTime(); unfinished.get() > 0; ) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(SPIN_NANOS / 10);
        Cancellation.listen();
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

  private void workUntilIdle() {
    for (long idle = System.nanoTime(); System.nanoTime() - idle < SPIN_NANOS; ) {
      if (unclaimed.get() > 0) {
        work();
        idle = System.nanoTime();
      }
      Thread.onSpinWait();
    }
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
      if (scope.isCurrent()) {
        job.run(part, parts);
      } else {
        scope.run(() -> job.run(part, parts));
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
    unfinished.decrementAndGet();
  }

  /** A thread that never starts, to ask whether memory is confined. */
  private static final class Stranger {
    static final Thread THREAD = new Thread(null, null, "lariat-probe", 0, false);
  }

  /** Leaves the common pool unloaded until a job needs it. */
  private static final class CommonPool implements Executor {
    @Override
    public void execute(Runnable task) {
      ForkJoinPool.commonPool().execute(task);
    }
  }

  /**
   * A task that never completes, so that it can be submitted again and again. It may wait in a
   * queue for ever, so it does not keep its workers or their job alive.
   */
  @SuppressWarnings("serial")
  private static final class Helper extends ForkJoinTask<@Nullable Void> implements Runnable {
    private final WeakReference<Workers> owner;
    private final AtomicBoolean awake = new AtomicBoolean();
    private volatile @Nullable Thread waker;

    Helper(Workers owner) {
      this.owner = new WeakReference<>(owner);
    }

    void wake(Workers workers) {
      if (awake.compareAndSet(false, true)) {
        waker = Thread.currentThread();
        if (!workers.offer(this)) {
          awake.set(false);
        }
        waker = null;
      }
    }

    @Override
    public void run() {
      Workers workers = owner.get();
      // An executor may run a task on the thread that gives it, which is no help.
      if (workers == null || waker == Thread.currentThread()) {
        awake.set(false);
        return;
      }
      do {
        workers.workUntilIdle();
        awake.set(false);
        // A job that began just before the line above did not wake this helper.
      } while (workers.unclaimed.get() > 0 && awake.compareAndSet(false, true));
    }

    @Override
    protected boolean exec() {
      run();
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
