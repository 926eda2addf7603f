package io.lariat.matrix;

import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/**
 * Some small matrices that share an arena, which is closed once they all are. Closing a shared
 * arena interrupts every thread of the JVM, and that can take ten times as long as a small fit.
 * Memory is never handed from one matrix to another, so a late reader sees only its own entries, or
 * fails.
 */
final class ArenaGroup {
  // A group is full at this many matrices or bytes.
  private static final int MOST_MEMBERS = 64;
  private static final long MOST_BYTES = 4 << 20;

  /** A larger matrix has an arena of its own. */
  private static final long LARGEST_MEMBER = MOST_BYTES / 16;

  /**
   * So has every matrix, while this much closed memory is waiting for members that are still open.
   */
  private static final long MOST_WAITING = 64 << 20;

  /** It guards every field that changes. */
  private static final Object LOCK = new Object();

  private static @Nullable ArenaGroup filling;
  private static long allWaiting;

  @SuppressWarnings("MustBeClosedChecker") // The last member to leave closes it.
  final Arena arena = Arena.ofShared();

  private int members;
  private int open;
  private long bytes;
  private long waiting;

  private ArenaGroup() {}

  /** The group that a new matrix has joined, and must leave, if it may join one. */
  static @Nullable ArenaGroup join(double size) {
    synchronized (LOCK) {
      if (size > LARGEST_MEMBER || (filling == null && allWaiting > MOST_WAITING)) {
        return null;
      }
      ArenaGroup group = filling == null ? new ArenaGroup() : filling;
      group.members++;
      group.open++;
      group.bytes += (long) size;
      filling = group.isFull() ? null : group;
      return group;
    }
  }

  private boolean isFull() {
    return members == MOST_MEMBERS || bytes >= MOST_BYTES;
  }

  void leave(long size) {
    synchronized (LOCK) {
      waiting += size;
      allWaiting += size;
      if (--open > 0 || !isFull()) {
        return;
      }
    }
    try {
      arena.close();
    } catch (IllegalStateException held) {
      // A native call still reads a member that was closed under it. The memory is given up.
      return;
    }
    synchronized (LOCK) {
      allWaiting -= waiting;
    }
  }
}
