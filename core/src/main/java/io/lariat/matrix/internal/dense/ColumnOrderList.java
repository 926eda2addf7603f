package io.lariat.matrix.internal.dense;

import static io.lariat.kernel.internal.ColumnKernels.SLAB_ROWS;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;

/**
 * A {@link ColumnList} of a matrix in column order. Adjacent columns of the list go through the
 * widest kernel that they fill: a slab's, or that for four. A group of four is centred as it is
 * loaded if it is incomplete or one of its centres would cancel.
 */
final class ColumnOrderList implements ColumnList {
  /**
   * The slab kernels cost about a second to compile, so they wait until a list has been asked for
   * this many entries. It starts with those of a typical fit to its credit.
   */
  static final long ENTRIES_WORTH_SLABS = 5_000_000_000L;

  private static final double TYPICAL_PASSES = 150;

  /** A block of slabs should stay in the L2 cache; set by GradientBenchmark. */
  private static final int SLAB_BLOCK_ENTRIES = 100_000;

  /** The narrower kernels need longer runs of a column, so their block is for the L3 cache. */
  private static final int BLOCK_ENTRIES = 420_000;

  /** Several vectors are multiplied by this many rows of a few columns while they are in cache. */
  private static final int TILE_ROWS = 2048;

  private final DenseMatrix x;
  private final Scaling scaling;
  private final ColumnKernels kernels;
  private final long[] offsets;
  private final double[] centres;
  private final double[] factors;

  /** For each index, how many of the columns before it have a centre that would cancel. */
  private final int[] cancelling;

  private int count;
  private double entriesAsked;

  ColumnOrderList(DenseMatrix x, Scaling scaling) {
    this.x = x;
    this.scaling = scaling;
    kernels = ColumnList.kernelsFor(x);
    offsets = new long[x.columns()];
    centres = new double[x.columns()];
    factors = new double[x.columns()];
    cancelling = new int[x.columns() + 1];
    entriesAsked = TYPICAL_PASSES * x.rows() * x.columns();
  }

  @Override
  public void clear() {
    count = 0;
  }

  @Override
  public void add(int column, double factor) {
    cancelling[count + 1] = cancelling[count] + (scaling.cancels(column) ? 1 : 0);
    offsets[count] = x.offset(0, column);
    centres[count] = scaling.centres()[column];
    factors[count++] = factor;
    entriesAsked += x.rows();
  }

  @Override
  public int blockRows() {
    return entriesAsked >= ENTRIES_WORTH_SLABS
        ? SLAB_ROWS * Math.clamp(SLAB_BLOCK_ENTRIES / SLAB_ROWS / (count + 1), 1, 5)
        : Math.clamp(BLOCK_ENTRIES / (count + 1) & ~7, 512, 4096);
  }

  @Override
  public void addTo(double[] y, int from, int to) {
    for (int first = 0; first < count; first += 12) {
      int row = from;
      for (; row <= to - SLAB_ROWS && fillsSlab(first, 12); row += SLAB_ROWS) {
        kernels.axpy12(x.segment(), offsets, first, factors, y, row);
      }
      for (int group = first; row < to && group < Math.min(first + 12, count); group += 4) {
        addGroup(group, y, row, to);
      }
    }
  }

  private void addGroup(int first, double[] y, int from, int to) {
    MemorySegment data = x.segment();
    if (goesUncentred(first)) {
      kernels.axpy4(data, offsets, first, factors, y, from, to);
    } else {
      for (int j = first; j < groupEnd(first); j++) {
        kernels.axpy(data, offsets[j], centres[j], factors[j], y, from, to);
      }
    }
  }

  @Override
  public double excess() {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += goesUncentred(j) ? factors[j] * centres[j] : 0;
    }
    return sum;
  }

  @Override
  public int width() {
    return count;
  }

  @Override
  public void dot(double[] v, int from, int to, double[] sums) {
    // Backwards, since the last columns are the likeliest to be in cache still.
    for (int first = Math.floorDiv(count - 1, 12) * 12; first >= 0; first -= 12) {
      int row = from;
      for (; row <= to - SLAB_ROWS && fillsSlab(first, 12); row += SLAB_ROWS) {
        kernels.dot12(x.segment(), offsets, first, v, row, sums);
      }
      for (int group = first; row < to && group < Math.min(first + 12, count); group += 4) {
        dotGroup(group, v, row, to, sums);
      }
    }
  }

  @Override
  public void dotEach(int part, int parts, double[][] vectors, int m, double[][] sums) {
    int last = Workers.boundary(count, part + 1, parts);
    for (int from = 0, to; from < x.rows(); from = to) {
      to = from + Math.min(TILE_ROWS, x.rows() - from);
      for (int first = Workers.boundary(count, part, parts); first < last; first += 4) {
        dotGroupWithEach(first, vectors, m, from, to, sums);
      }
    }
  }

  private void dotGroup(int first, double[] v, int from, int to, double[] sums) {
    MemorySegment data = x.segment();
    if (goesUncentred(first)) {
      kernels.dot4(data, offsets, first, v, from, to, sums);
    } else if (first + 4 <= count) {
      kernels.dot4Centred(data, offsets, centres, first, v, from, to, sums);
    } else {
      for (int j = first; j < groupEnd(first); j++) {
        sums[j] += kernels.dot(data, offsets[j], centres[j], v, from, to);
      }
    }
  }

  private void dotGroupWithEach(
      int first, double[][] vectors, int m, int from, int to, double[][] sums) {
    int k = 0;
    for (; k + 1 < m && goesUncentred(first); k += 2) {
      kernels.dot4Twice(
          x.segment(), offsets, first, vectors[k], vectors[k + 1], from, to, sums[k], sums[k + 1]);
    }
    for (; k < m; k++) {
      dotGroup(first, vectors[k], from, to, sums[k]);
    }
  }

  @Override
  public double finish(int index, double[] sums, double total) {
    return factors[index] * (sums[index] - (goesUncentred(index) ? centres[index] * total : 0));
  }

  private boolean goesUncentred(int index) {
    return isWholeAndPlain(index & ~3, 4);
  }

  private boolean fillsSlab(int first, int width) {
    return entriesAsked >= ENTRIES_WORTH_SLABS && isWholeAndPlain(first, width);
  }

  private boolean isWholeAndPlain(int first, int width) {
    return first + width <= count && cancelling[first + width] == cancelling[first];
  }

  private int groupEnd(int first) {
    return Math.min(first + 4, count);
  }
}
