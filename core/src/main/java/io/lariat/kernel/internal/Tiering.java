package io.lariat.kernel.internal;

import io.lariat.kernel.internal.support.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Moves kernels to SIMD once scalar code has taken about as long as that will. The thread that
 * notices calls the busy kernels on short arrays until C2 has compiled them, which takes a fraction
 * of the time and garbage that real calls would. It does nothing else meanwhile, since C2 takes the
 * hottest methods first, and it moves them together, since each move makes C2 compile their callers
 * again.
 */
final class Tiering {
  private static final long MILLISECOND = 1_000_000_000L;

  /** The scalar work before each move, in picoseconds; set on first fits of public data. */
  private static final long WORK = 600 * MILLISECOND;

  /** A kernel that has had less work than this waits, since each one makes a move longer. */
  private static final long LEAST_WORK = 3 * MILLISECOND;

  /** A fit of this many entries, in all its folds, is sure to repay a move. */
  private static final double LARGE_FIT = 5e6;

  /**
   * The longest that a fit is held up. Kernels that are not compiled by then wait for the next
   * move.
   */
  private static final long LONGEST_NANOS = 2_000_000_000L;

  /** Fewer calls than this have not set C2 to work, and may have left the twin interpreted. */
  private static final int CALLS_TO_COMPILE = 1200;

  /**
   * A compiled kernel may take this much longer than twice its twin, which C2 may have vectorised
   * too. One that is not compiled takes microseconds longer.
   */
  private static final long SLACK_NANOS = 300;

  /** So many kernels are compiled well within that time. */
  private static final int KERNELS_AT_ONCE = 9;

  private static final ReentrantLock LOCK = new ReentrantLock();

  /** The work that is left before the next move. A write that is lost only shifts that move. */
  private static long credit = WORK;

  private static volatile boolean moved;

  private static final AtomicBoolean FITTED = new AtomicBoolean();
  private static final AtomicBoolean HASTENED = new AtomicBoolean();

  private Tiering() {}

  /** Notes some scalar work, in picoseconds. */
  static void count(long work) {
    credit -= work;
    if (credit < 0 && !LOCK.isHeldByCurrentThread() && LOCK.tryLock()) {
      try {

        move(waiting(Dispatch.TIERED, LEAST_WORK));
      } finally {
        // Kernels that were left behind are nearly compiled, so the next move comes soon.
        credit = waiting(Dispatch.TIERED, LEAST_WORK).isEmpty() ? WORK : WORK / 20;
        LOCK.unlock();
      }
    }
  }

  /** The first move comes sooner after a large fit or a second one, since more work will follow. */
  static void noteFit(double entries) {
    boolean busy = FITTED.getAndSet(true) || entries >= LARGE_FIT;
    if (busy && !HASTENED.getAndSet(true)) {
      credit -= WORK * 3 / 4;
    }
  }

  static boolean hasMoved() {
    return moved;
  }

  /**
   * Moves the kernels that have had this much work, unless the thread's work is cancelled first.
   */
  static void warmUp(List<Tiered> groups, long leastWork) {
    LOCK.lock();
    try {
      for (List<Candidate> left = waiting(groups, leastWork);
          !left.isEmpty() && !Cancellation.isRequested();
          left = waiting(groups, leastWork)) {
        move(left.subList(0, Math.min(left.size(), KERNELS_AT_ONCE)));
      }
    } finally {
      LOCK.unlock();
    }
  }

  /**
   * Rehearses the kernels that have moved until they are fast again. The first kernel on floats
   * loads another class of vector, at which the JIT throws away some that it had compiled.
   */
  static void recompile(List<Tiered> groups) {
    LOCK.lock();
    try {
      var onSimd = new ArrayList<Candidate>();
      for (Tiered group : groups) {
        for (int kernel = 0; kernel < group.kernels(); kernel++) {
          if (group.isOnSimd(kernel)) {
            onSimd.add(new Candidate(group, kernel));
          }
        }
      }
      compile(onSimd);
    } finally {
      LOCK.unlock();
    }
  }

  private static void compile(List<Candidate> candidates) {
    long start = System.nanoTime();
    for (boolean done = false; !done; ) {
      done = true;
      for (Candidate candidate : candidates) {
        done &= candidate.compiled || candidate.rehearse();
      }
      done |= System.nanoTime() - start > LONGEST_NANOS || Cancellation.isRequested();
    }
  }

  private static void move(List<Candidate> candidates) {
    if (SimdSupport.AVAILABLE) {
      compile(candidates);
    }
    for (Candidate candidate : candidates) {
      if (candidate.compiled || !SimdSupport.AVAILABLE) {
        candidate.group.settle(candidate.kernel, candidate.compiled);
        moved = true;
      } else if (!Cancellation.isRequested()) {
        candidate.group.noteFailure(candidate.kernel);
      }
    }
  }

  private static List<Candidate> waiting(List<Tiered> groups, long leastWork) {
    var candidates = new ArrayList<Candidate>();
    for (Tiered group : groups) {
      for (int kernel = 0; kernel < group.kernels(); kernel++) {
        if (!group.isSettled(kernel) && group.picoseconds(kernel) >= leastWork) {
          candidates.add(new Candidate(group, kernel));
        }
      }
    }
    return candidates;
  }

  /** A kernel that is being rehearsed. */
  private static final class Candidate {
    final Tiered group;
    final int kernel;
    int calls;
    boolean compiled;

    Candidate(Tiered group, int kernel) {
      this.group = group;
      this.kernel = kernel;
    }

    /** Calls it a little, and says whether it is now about as fast as its twin, or faster. */
    boolean rehearse() {
      boolean enough = calls >= CALLS_TO_COMPILE;
      for (int call = 0; call < (enough ? 16 : 100); call++) {
        group.rehearse(kernel, true, Rehearsal.DATA, Rehearsal.length(calls));
        group.rehearse(kernel, false, Rehearsal.DATA, Rehearsal.length(calls++));
      }
      if (enough) {
        compiled = quickest(true) <= 2 * quickest(false) + SLACK_NANOS;
        LockSupport.parkNanos(compiled ? 0 : 200_000);
      }
      return compiled;
    }

    private long quickest(boolean simd) {
      long least = Long.MAX_VALUE;
      for (int call = 0; call < 3; call++) {
        long start = System.nanoTime();
        group.rehearse(kernel, simd, Rehearsal.DATA, Rehearsal.TIMED_LENGTH);
        least = Math.min(least, System.nanoTime() - start);
      }
      return least;
    }
  }
}
