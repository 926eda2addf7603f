package io.lariat.matrix.internal.linalg;

import io.lariat.blas.NativeMatrix;
import java.lang.foreign.Arena;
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
}
