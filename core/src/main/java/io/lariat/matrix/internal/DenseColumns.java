package io.lariat.matrix.internal;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.matrix.DenseMatrix;
import java.lang.foreign.MemorySegment;

/** A list of a dense matrix's columns, in the form the four-column kernels take. */
final class DenseColumns {
  private final DenseMatrix x;
  private final ColumnKernels kernels;
  private final long[] offsets;
  private final double[] centres;
  private final double[] factors;
  private int count;

  DenseColumns(DenseMatrix x, int capacity) {
    this.x = x;
    kernels = kernelsFor(x);
    offsets = new long[capacity + 3];
    centres = new double[capacity + 3];
    factors = new double[capacity + 3];
  }

  static ColumnKernels kernelsFor(DenseMatrix x) {
    return Dispatch.columns(x.precision() == DenseMatrix.Precision.FLOAT32, x.offset(1, 0));
  }

  int count() {
    return count;
  }

  void clear() {
    count = 0;
  }

  void add(int column, double centre, double factor) {
    offsets[count] = x.offset(0, column);
    centres[count] = centre;
    factors[count++] = factor;
  }

  /** Fills the last group of four with repeats that have factor 0. */
  void seal() {
    for (int j = count; j % 4 != 0; j++) {
      offsets[j] = offsets[j - 1];
      centres[j] = centres[j - 1];
      factors[j] = 0;
    }
  }

  double factor(int index) {
    return factors[index];
  }

  /** y += Σ factor (column − centre), over a range of rows. */
  void addTo(double[] y, int from, int to) {
    MemorySegment data = x.segment();
    for (int j = 0; j < count; j += 4) {
      kernels.axpy4(data, offsets, centres, j, factors, y, from, to);
    }
  }

  /** {@link #dot} for four columns and each of m vectors. */
  void dotEach(int first, double[][] vectors, int m, int from, int to, double[][] sums) {
    MemorySegment data = x.segment();
    for (int k = 0; k + 1 < m; k += 2) {
      kernels.dot4Twice(
          data,
          offsets,
          centres,
          first,
          vectors[k],
          vectors[k + 1],
          from,
          to,
          sums[k],
          sums[k + 1]);
    }
    if (m % 2 == 1) {
      kernels.dot4(data, offsets, centres, first, vectors[m - 1], from, to, sums[m - 1]);
    }
  }

  /** sums[j] += (column j − centre j) · v, over a range of rows, for j from first to last. */
  void dot(int first, int last, double[] v, int from, int to, double[] sums) {
    MemorySegment data = x.segment();
    for (int j = first; j < last; j += 4) {
      kernels.dot4(data, offsets, centres, j, v, from, to, sums);
    }
  }
}
