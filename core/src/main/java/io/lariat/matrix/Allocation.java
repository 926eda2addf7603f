package io.lariat.matrix;

import com.sun.management.OperatingSystemMXBean;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;

/** The native memory behind a matrix, and whether the matrix is still open. */
final class Allocation {
  private static final int CACHE_LINE = 64;

  /** Asking for the machine's memory loads many classes, so smaller requests just try. */
  private static final double WORTH_CHECKING = 4e9;

  /** Closing a shared arena pauses every thread, so the garbage collector frees small matrices. */
  private static final double COLLECTED = 1 << 19;

  private final AtomicBoolean open = new AtomicBoolean(true);
  private final Runnable release;

  Allocation(Runnable release) {
    this.release = release;
  }

  /**
   * Zeroed memory, and what frees it.
   *
   * @param data the memory
   * @param release frees it
   */
  record Memory(MemorySegment data, Runnable release) {}

  /** Allocates, or fails with the size that was needed. */
  @SuppressWarnings("MustBeClosedChecker") // The caller releases it.
  static Memory allocate(double bytes) {
    if (bytes <= COLLECTED) {
      return new Memory(Arena.ofAuto().allocate((long) bytes, CACHE_LINE), () -> {});
    }
    if (bytes >= WORTH_CHECKING && bytes >= physicalMemory()) {
      throw new IllegalArgumentException(tooLarge(bytes));
    }
    Arena arena = Arena.ofShared();
    try {
      return new Memory(arena.allocate((long) bytes, CACHE_LINE), arena::close);
    } catch (OutOfMemoryError e) {
      arena.close();
      throw new IllegalArgumentException(tooLarge(bytes), e);
    }
  }

  private static String tooLarge(double bytes) {
    return String.format(
        Locale.ROOT,
        "the matrix needs %,.0f MB, more than this machine has; map it from a file",
        bytes / 1e6);
  }

  private static double physicalMemory() {
    return ModuleLayer.boot().findModule("jdk.management").isPresent()
            && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        ? (double) system.getTotalMemorySize()
        : Double.POSITIVE_INFINITY;
  }

  MemorySegment check(MemorySegment data) {
    if (!open.get() || !data.scope().isAlive()) {
      throw new IllegalStateException("the matrix is closed");
    }
    return data;
  }

  void close() {
    if (open.compareAndSet(true, false)) {
      try {
        release.run();
      } catch (IllegalStateException e) {
        // A native call holds the memory: stay open, so that closing can be tried again.
        open.set(true);
        throw e;
      }
    }
  }
}
