package io.lariat.matrix;

import com.sun.management.OperatingSystemMXBean;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.concurrent.locks.StampedLock;

/** The native memory behind a matrix, and whether the matrix is still open. */
final class Allocation {
  private static final int CACHE_LINE = 64;

  /** Asking for the machine's memory loads many classes, so smaller requests just try. */
  private static final double WORTH_CHECKING = 4e9;

  /** Products hold this to read, since memory cannot be freed under a native call. */
  private final StampedLock inUse = new StampedLock();

  private volatile boolean open = true;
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
  record Zeroed(MemorySegment data, Runnable release) {}

  /** Allocates, or fails with the size that was needed. */
  @SuppressWarnings("MustBeClosedChecker") // The caller releases it.
  static Zeroed allocate(double bytes) {

    if (bytes >= WORTH_CHECKING && bytes >= physicalMemory()) {
      throw new IllegalArgumentException(tooLarge(bytes));
    }
    ArenaGroup group = ArenaGroup.join(bytes);
    Arena arena = group == null ? Arena.ofShared() : group.arena;
    Runnable release = group == null ? arena::close : () -> group.leave((long) bytes);
    try {
      return new Zeroed(arena.allocate((long) bytes, CACHE_LINE), release);
    } catch (OutOfMemoryError e) {
      release.run();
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
    if (!open || !data.scope().isAlive()) {
      throw new IllegalStateException("the matrix is closed");
    }
    return data;
  }

  /** Keeps the matrix open until {@link #letGo} is called with the result. */
  long hold() {
    return inUse.readLock();
  }

  void letGo(long stamp) {
    inUse.unlockRead(stamp);
  }

  void close() {
    long stamp = inUse.writeLock();
    boolean wasOpen = open;
    open = false;
    inUse.unlockWrite(stamp);
    try {
      if (wasOpen) {
        release.run();
      }
    } catch (IllegalStateException e) {
      // The caller's own native code holds the memory: stay open, so that it can try again.
      open = true;
      throw e;
    }
  }
}
