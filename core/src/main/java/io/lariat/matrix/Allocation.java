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

  private final AtomicBoolean open = new AtomicBoolean(true);
  private final Runnable release;

  Allocation(Runnable release) {
    this.release = release;
  }

  /** Zeroed memory, or an error that states the size. The arena is closed on failure. */
  static MemorySegment allocate(Arena arena, double bytes) {
    try {
      if (bytes < WORTH_CHECKING || bytes < physicalMemory()) {
        return arena.allocate((long) bytes, CACHE_LINE);
      }
    } catch (OutOfMemoryError e) {
      arena.close();
      throw new IllegalArgumentException(tooLarge(bytes), e);
    }
    arena.close();
    throw new IllegalArgumentException(tooLarge(bytes));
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
