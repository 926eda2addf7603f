package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;

/** Products with rows {@code from} to {@code to} of a matrix in row order. */
public interface RowKernels {
  /** y[i] += row i · b. */
  void times(MemorySegment x, double[] b, double[] y, int from, int to);

  /** out += Σ v[i] row i, in the columns from {@code first} to {@code last}. */
  void transposeTimes(
      MemorySegment x, int first, int last, double[] v, int from, int to, double[] out);
}
