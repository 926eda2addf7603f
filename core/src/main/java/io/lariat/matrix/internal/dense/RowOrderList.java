package io.lariat.matrix.internal.dense;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.RowKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;

/**
 * A {@link ColumnList} of a matrix in row order. The kernels run along its rows, over every column
 * whether it is listed or not. A column is read alone, with a stride, if its centre would cancel,
 * or if the list or the rows are too short to repay that.
 */
final class RowOrderList implements ColumnList {
  /** An entry read with a stride costs about as much as this many read along a row. */
  private static final int STRIDE_COST = 12;

  /** A block should stay in the L2 cache. A lone entry brings a line of 64 bytes with it. */
  private static final int BLOCK_BYTES = 600_000;

  /**
   * Several vectors are multiplied by a tile of this many rows and columns while it is in cache.
   */
  private static final int TILE_ROWS = 64;

  private static final int TILE_COLUMNS = 1024;

  private final DenseMatrix x;
  private final Scaling scaling;
  private final RowKernels along;
  private final ColumnKernels down;
  private final int[] columns;
  private final double[] factors;

  /** By column: its factor, or 0 if it is not listed or its centre would cancel. */
  private final double[] spread;

  private int count;
  private boolean anyCancels;

  RowOrderList(DenseMatrix x, Scaling scaling) {
    this.x = x;
    this.scaling = scaling;
    along = Dispatch.rows(x.precision() == DenseMatrix.Precision.FLOAT32, x.columns());
    down = ColumnList.kernelsFor(x);
    columns = new int[x.columns()];
    factors = new double[x.columns()];
    spread = new double[x.columns()];
  }

  @Override
  public void clear() {
    anyCancels = false;
    while (count > 0) {
      spread[columns[--count]] = 0;
    }
  }

  @Override
  public void add(int column, double factor) {
    spread[column] = scaling.cancels(column) ? 0 : factor;
    anyCancels |= scaling.cancels(column);
    columns[count] = column;
    factors[count++] = factor;
  }

  @Override
  public int blockRows() {
    long rowBytes = Math.min(x.offset(1, 0), 64L * count + 1);
    return Math.clamp(BLOCK_BYTES / rowBytes & ~7, TILE_ROWS, 4096);
  }

  @Override
  public void addTo(double[] y, int from, int to) {
    MemorySegment data = x.segment();
    if (span() > 0) {
      along.times(data, spread, y, from, to);
    }
    for (int k = 0; k < count && anyGoesAlone(); k++) {
      if (goesAlone(k)) {
        down.axpy(data, x.offset(0, columns[k]), centre(k), factors[k], y, from, to);
      }
    }
  }

  @Override
  public double excess() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += goesAlone(k) ? 0 : factors[k] * centre(k);
    }
    return sum;
  }

  /** The sums along the rows come first, by column, and then those of lone columns, by index. */
  @Override
  public int width() {
    return span() + count;
  }

  @Override
  public void dot(double[] v, int from, int to, double[] sums) {
    if (span() > 0) {
      along.transposeTimes(x.segment(), 0, span(), v, from, to, sums);
    }
    dotAlone(0, count, v, from, to, sums);
  }

  @Override
  public void dotEach(int part, int parts, double[][] vectors, int m, double[][] sums) {
    int end = Workers.boundary(span(), part + 1, parts);
    for (int from = 0, to; from < x.rows(); from = to) {
      to = from + Math.min(TILE_ROWS, x.rows() - from);
      for (int first = Workers.boundary(span(), part, parts); first < end; first += TILE_COLUMNS) {
        int last = Math.min(first + TILE_COLUMNS, end);
        for (int k = 0; k < m; k++) {
          along.transposeTimes(x.segment(), first, last, vectors[k], from, to, sums[k]);
        }
      }
      for (int k = 0; k < m; k++) {
        dotAlone(
            Workers.boundary(count, part, parts),
            Workers.boundary(count, part + 1, parts),
            vectors[k],
            from,
            to,
            sums[k]);
      }
    }
  }

  /** For a range of the list. */
  private void dotAlone(int first, int last, double[] v, int from, int to, double[] sums) {
    MemorySegment data = x.segment();
    for (int k = first; k < last && anyGoesAlone(); k++) {
      if (goesAlone(k)) {
        sums[span() + k] += down.dot(data, x.offset(0, columns[k]), centre(k), v, from, to);
      }
    }
  }

  @Override
  public double finish(int index, double[] sums, double total) {
    return factors[index]
        * (goesAlone(index) ? sums[span() + index] : sums[columns[index]] - centre(index) * total);
  }

  /** How much of each row the kernels run along: all of it or none. */
  private int span() {
    return x.columns() >= SHORTEST_ROW && (long) count * STRIDE_COST >= x.columns()
        ? x.columns()
        : 0;
  }

  private boolean anyGoesAlone() {
    return span() == 0 || anyCancels;
  }

  private boolean goesAlone(int index) {
    return span() == 0 || scaling.cancels(columns[index]);
  }

  private double centre(int index) {
    return scaling.centres()[columns[index]];
  }
}
