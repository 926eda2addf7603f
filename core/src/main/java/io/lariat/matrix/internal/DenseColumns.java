package io.lariat.matrix.internal;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.matrix.DenseMatrix;
import java.lang.foreign.MemorySegment;

/**
 * A list of a dense matrix's columns, each to be centred and multiplied by a factor.
 *
 * <p>They go through the kernels four at a time, uncentred, and the centres are settled afterwards.
 * A group of four goes one column at a time, centred as it is loaded, if it is incomplete or one of
 * its centres would cancel.
 */
final class DenseColumns {
  private final DenseMatrix x;
  private final Scaling scaling;
  private final ColumnKernels kernels;
  private final long[] offsets;
  private final double[] centres;
  private final double[] factors;

  /** By group of four. */
  private final boolean[] cancels;

  private int count;

  DenseColumns(DenseMatrix x, Scaling scaling) {
    this.x = x;
    this.scaling = scaling;
    kernels = kernelsFor(x);
    offsets = new long[x.columns()];
    centres = new double[x.columns()];
    factors = new double[x.columns()];
    cancels = new boolean[Math.ceilDiv(x.columns(), 4)];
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

  void add(int column, double factor) {
    cancels[count / 4] = scaling.cancels(column) || (count % 4 > 0 && cancels[count / 4]);
    offsets[count] = x.offset(0, column);
    centres[count] = scaling.centres()[column];
    factors[count++] = factor;
  }

  /** y += Σ factor (column − centre) + {@link #excess}, over a range of rows. */
  void addTo(double[] y, int from, int to) {
    MemorySegment data = x.segment();
    for (int first = 0; first < count; first += 4) {
      if (goesUncentred(first)) {
        kernels.axpy4(data, offsets, first, factors, y, from, to);
      } else {
        for (int j = first; j < groupEnd(first); j++) {
          kernels.axpy(data, offsets[j], centres[j], factors[j], y, from, to);
        }
      }
    }
  }

  /** What {@link #addTo} adds to every row by leaving centres in. */
  double excess() {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += goesUncentred(j) ? factors[j] * centres[j] : 0;
    }
    return sum;
  }

  /** Adds a range of rows to the sums that {@link #finish} takes, for one group of four. */
  void dot(int first, double[] v, int from, int to, double[] sums) {
    MemorySegment data = x.segment();
    if (goesUncentred(first)) {
      kernels.dot4(data, offsets, first, v, from, to, sums);
    } else {
      for (int j = first; j < groupEnd(first); j++) {
        sums[j] += kernels.dot(data, offsets[j], centres[j], v, from, to);
      }
    }
  }

  /** {@link #dot} for each of m vectors. */
  void dotEach(int first, double[][] vectors, int m, int from, int to, double[][] sums) {
    int k = 0;
    for (; k + 1 < m && goesUncentred(first); k += 2) {
      kernels.dot4Twice(
          x.segment(), offsets, first, vectors[k], vectors[k + 1], from, to, sums[k], sums[k + 1]);
    }
    for (; k < m; k++) {
      dot(first, vectors[k], from, to, sums[k]);
    }
  }

  /** factor (column − centre) · v, from the column's sum over all the rows and the total of v. */
  double finish(int index, double sum, double total) {
    return factors[index] * (goesUncentred(index) ? sum - centres[index] * total : sum);
  }

  private boolean goesUncentred(int index) {
    return (index | 3) < count && !cancels[index / 4];
  }

  private int groupEnd(int first) {
    return Math.min(first + 4, count);
  }
}
