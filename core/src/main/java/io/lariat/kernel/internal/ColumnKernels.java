package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;

/**
 * Kernels over rows {@code from} to {@code to} of columns in native memory. A column is named by
 * the byte offset of its row 0, and arrays are indexed by row.
 *
 * <p>Each entry has its column's centre subtracted as it is loaded. That is free beside the memory
 * traffic, and keeps a column with mean 1e9 from cancelling.
 */
public interface ColumnKernels {
  /** out[j] += (column j − centre j) · v, for the four j that start at {@code first}. */
  void dot4(
      MemorySegment x,
      long[] columns,
      double[] centres,
      int first,
      double[] v,
      int from,
      int to,
      double[] out);

  /** {@link #dot4} for two vectors, which can share the loads of the columns. */
  default void dot4Twice(
      MemorySegment x,
      long[] columns,
      double[] centres,
      int first,
      double[] u,
      double[] v,
      int from,
      int to,
      double[] outU,
      double[] outV) {
    dot4(x, columns, centres, first, u, from, to, outU);
    dot4(x, columns, centres, first, v, from, to, outV);
  }

  /** y += Σ a[j] (column j − centre j), for the four j that start at {@code first}. */
  void axpy4(
      MemorySegment x,
      long[] columns,
      double[] centres,
      int first,
      double[] a,
      double[] y,
      int from,
      int to);

  /** out[i − from] = column[i] − centre. */
  void read(MemorySegment x, long column, double centre, int from, int to, double[] out);

  /** Stores scales[i] (column[i] − centre) as doubles, from byte {@code at} of a panel onward. */
  void pack(
      MemorySegment x,
      long column,
      double centre,
      double[] scales,
      int from,
      int to,
      MemorySegment panel,
      long at);
}
