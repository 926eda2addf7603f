package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;

/**
 * Kernels over rows {@code from} to {@code to} of columns in native memory. A column is named by
 * the byte offset of its row 0, and arrays are indexed by row.
 *
 * <p>The kernels for one column subtract a centre as they load, which keeps a mean of 1e9 from
 * cancelling. Most of those for four columns do not: with fewer instructions to a load, the
 * processor keeps more loads in flight, and reads memory about a fifth faster.
 */
public interface ColumnKernels {
  /** The rows of a slab. Its kernels read memory fastest, because their length is a constant. */
  int SLAB_ROWS = 768;

  /** out[j] += column j · v, for the four j that start at {@code first}. */
  void dot4(MemorySegment x, long[] columns, int first, double[] v, int from, int to, double[] out);

  /** {@link #dot4} with each column less its centre. */
  default void dot4Centred(
      MemorySegment x,
      long[] columns,
      double[] centres,
      int first,
      double[] v,
      int from,
      int to,
      double[] out) {
    for (int j = first; j < first + 4; j++) {
      out[j] += dot(x, columns[j], centres[j], v, from, to);
    }
  }

  /** {@link #dot4} with two vectors, which can share their loads. */
  default void dot4Twice(
      MemorySegment x,
      long[] columns,
      int first,
      double[] u,
      double[] v,
      int from,
      int to,
      double[] outU,
      double[] outV) {
    dot4(x, columns, first, u, from, to, outU);
    dot4(x, columns, first, v, from, to, outV);
  }

  /** y += Σ a[j] column j, for the four j that start at {@code first}. */
  void axpy4(MemorySegment x, long[] columns, int first, double[] a, double[] y, int from, int to);

  /** {@link #dot4} for 12 columns, over the slab of rows that starts at {@code from}. */
  default void dot12(
      MemorySegment x, long[] columns, int first, double[] v, int from, double[] out) {
    for (int j = first; j < first + 12; j += 4) {
      dot4(x, columns, j, v, from, from + SLAB_ROWS, out);
    }
  }

  /** {@link #axpy4} for 12 columns, over the slab of rows that starts at {@code from}. */
  default void axpy12(
      MemorySegment x, long[] columns, int first, double[] a, double[] y, int from) {
    for (int j = first; j < first + 12; j += 4) {
      axpy4(x, columns, j, a, y, from, from + SLAB_ROWS);
    }
  }

  /** (column − centre) · v. */
  double dot(MemorySegment x, long column, double centre, double[] v, int from, int to);

  /** y += a (column − centre). */
  void axpy(MemorySegment x, long column, double centre, double a, double[] y, int from, int to);

  /** out[i] = column[i] − centre. */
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
