package io.lariat.matrix.internal.linalg;

import io.lariat.blas.NativeMatrix;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Native buffers for objects that are never closed. */
public final class Scratch {
  /** The heap takes its share in pieces no longer than this. */
  private static final int LARGEST_BALLAST = 1 << 15;

  @SuppressWarnings("UnusedVariable") // Written so that the allocation is not optimised away.
  private static volatile double @Nullable [] ballast;

  private Scratch() {}

  /**
   * Zeros that a garbage collection frees. The collector sees no pressure from native memory, so
   * this also drops as much on the heap.
   */
  public static NativeMatrix matrix(int rows, int columns) {
    for (long left = (long) rows * columns; left > 0; left -= LARGEST_BALLAST) {
      ballast = new double[(int) Math.min(left, LARGEST_BALLAST)];
    }
    ballast = null;
    return NativeMatrix.allocate(Arena.ofAuto(), rows, columns);
  }

  /** Room for one matrix at a time, which grows as it must and is never cleared. */
  public static final class Workspace {
    private MemorySegment room = MemorySegment.NULL;

    /** A matrix whose entries mean nothing yet, in place of any earlier one. */
    public NativeMatrix take(int rows, int columns) {
      if (room.byteSize() < (long) Double.BYTES * rows * columns) {
        boolean grows = room.byteSize() > 0;
        room =
            matrix(
                    Math.min(rows, columns),
                    (int) Math.min(Math.max(rows, columns) * (grows ? 1.5 : 1), Integer.MAX_VALUE))
                .data();
      }
      return new NativeMatrix(room, rows, columns, rows);
    }
  }
}
