package io.lariat.matrix.internal.moments;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.NonFiniteEntryException;
import io.lariat.matrix.SparseMatrix;
import io.lariat.matrix.internal.dense.ColumnList;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.sparse.SparseColumns;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Weighted statistics of each column.
 *
 * @param means the means
 * @param deviations the standard deviations: exactly 0 if, and only if, all values of positive
 *     weight are equal
 * @param extents bounds on the distance of any entry of positive weight from its column's mean
 */
public record ColumnStatistics(double[] means, double[] deviations, double[] extents) {
  /** Variances below this have lost digits to underflow. */
  static final double SMALLEST_VARIANCE = 1e-290;

  private static final int BLOCK_ENTRIES = 1 << 14;

  /** Measures x under weights that sum to 1, and refuses it if an entry is not finite. */
  public static ColumnStatistics of(Matrix x, double[] weights, Workers workers) {
    int p = x.columns();
    var result = new ColumnStatistics(new double[p], new double[p], new double[p]);
    if (x instanceof DenseMatrix dense) {
      workers.run(
          Math.min(p, workers.partsFor((long) x.rows() * p)),
          (part, parts) -> result.measure(dense, weights, part, parts));
    } else {
      result.measure((SparseMatrix) x, weights);
    }
    for (int j = 0; j < p; j++) {
      double variance = result.deviations[j];
      if (!(variance >= SMALLEST_VARIANCE && Double.isFinite(variance))) {
        explain(x, j, variance, i -> weights[i] > 0);
      }
      result.deviations[j] = Math.sqrt(variance);
    }
    return result;
  }

  /**
   * Looks into a variance that is tiny or not finite, and returns only if the column is constant.
   */
  public static void explain(Matrix x, int column, double variance, IntPredicate counts) {
    SparseColumns stored = x instanceof SparseMatrix sparse ? new SparseColumns(sparse) : null;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < (stored == null ? x.rows() : stored.size(column)); k++) {
      int i = stored == null ? k : stored.row(stored.start(column) + k);
      double value = x.get(i, column);
      if (!Double.isFinite(value)) {
        throw new NonFiniteEntryException(value, i, column);
      }
      if (counts.test(i)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    if (variance != 0 || low < high) {
      throw new IllegalArgumentException(
          "column "
              + column
              + " (counting from 0) runs from "
              + low
              + " to "
              + high
              + ", so its variance is out of a double's range; rescale it");
    }
  }

  private void measure(DenseMatrix x, double[] weights, int part, int parts) {
    int anchor = 0;
    while (weights[anchor] == 0) {
      anchor++;
    }
    double[] centred = new double[x.rows()];
    double[] counted = new double[x.rows()];
    Arrays.setAll(counted, i -> Math.signum(weights[i]));
    // In row order, neighbouring columns share cache lines, so they are measured together.
    int width = ColumnList.isInRowOrder(x) ? 64 : 1;
    int end = (int) ((long) x.columns() * (part + 1) / parts);
    for (int j = (int) ((long) x.columns() * part / parts); j < end; j += width) {
      measure(x, weights, counted, anchor, j, Math.min(j + width, end), centred);
    }
  }

  private void measure(
      DenseMatrix x,
      double[] weights,
      double[] counted,
      int anchor,
      int first,
      int last,
      double[] centred) {
    ColumnKernels kernels = ColumnList.kernelsFor(x);
    int block = BLOCK_ENTRIES / (last - first);
    // Measured from one of its own values, a constant column has that value as its exact mean.
    for (int from = 0, to; from < x.rows(); from = to) {
      to = from + Math.min(block, x.rows() - from);
      for (int j = first; j < last; j++) {
        means[j] += kernels.dot(x.segment(), x.offset(0, j), x.get(anchor, j), weights, from, to);
      }
    }
    for (int j = first; j < last; j++) {
      means[j] += x.get(anchor, j);
    }
    for (int from = 0, to; from < x.rows(); from = to) {
      to = from + Math.min(block, x.rows() - from);
      for (int j = first; j < last; j++) {
        kernels.read(x.segment(), x.offset(0, j), means[j], from, to, centred);
        VECTORS.multiply(1, centred, counted, centred, from, to);
        extents[j] = Math.max(extents[j], VECTORS.maxAbs(centred, from, to));
        VECTORS.multiply(1, centred, centred, centred, from, to);
        deviations[j] += VECTORS.dot(centred, weights, from, to);
      }
    }
  }

  private void measure(SparseMatrix x, double[] weights) {
    var entries = new SparseColumns(x);
    long counted = Arrays.stream(weights).filter(w -> w > 0).count();
    for (int j = 0; j < x.columns(); j++) {
      boolean full = entries.coversWeightedRows(j, weights, counted);
      double origin = full ? entries.firstWeighted(j, weights) : 0;
      means[j] = origin + entries.dot(j, origin, weights);
      double unstored = full ? 0 : Math.max(1 - entries.weight(j, weights), 1e-17);
      deviations[j] = entries.squares(j, means[j], weights) + unstored * means[j] * means[j];
      extents[j] = Math.max(entries.extent(j, means[j], weights), full ? 0 : Math.abs(means[j]));
    }
  }
}
