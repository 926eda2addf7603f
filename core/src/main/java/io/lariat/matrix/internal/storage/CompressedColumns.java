package io.lariat.matrix.internal.storage;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import io.lariat.blas.NativeMatrix;
import io.lariat.matrix.SparseMatrix;
import io.lariat.matrix.internal.design.CentredGram;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.sparse.LaneColumns;
import io.lariat.matrix.internal.sparse.SparseCentredGram;
import io.lariat.matrix.internal.sparse.SparseColumns;
import io.lariat.matrix.internal.sparse.SparseDesign;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Optional;

/** A {@link SparseMatrix}. */
record CompressedColumns(SparseMatrix x) implements Columns {
  @Override
  public MemorySegment memory() {
    return Workers.isConfined(x.rowIndices()) ? x.rowIndices() : x.values();
  }

  @Override
  public long entries() {
    return x.start(x.columns());
  }

  @Override
  public int entries(int column) {
    return (int) (x.start(column + 1) - x.start(column));
  }

  @Override
  public void read(int column, int[] rows, double[] values) {
    new SparseColumns(x).copy(x.start(column), entries(column), rows, values, 0);
  }

  @Override
  public Design design(Scaling scaling, double[] weights, Workers workers) {
    return new SparseDesign(x, scaling, weights, workers);
  }

  @Override
  public Optional<int[]> originals() {
    return Optional.of(new SparseColumns(x).originals());
  }

  @Override
  public Optional<LaneColumns> inLanes(boolean centred) {
    return Optional.of(new LaneColumns(x, centred));
  }

  @Override
  public CentredGram centredGram(Workers workers) {
    return new SparseCentredGram(x);
  }

  @Override
  public void measure(
      double[] weights, Workers workers, double[] means, double[] variances, double[] extents) {
    var entries = new SparseColumns(x);
    long counted = Arrays.stream(weights).filter(w -> w > 0).count();
    for (int j = 0; j < x.columns(); j++) {
      boolean full = entries.coversWeightedRows(j, weights, counted);
      double origin = full ? entries.firstWeighted(j, weights) : 0;
      means[j] = origin + entries.dot(j, origin, weights);
      double unstored = full ? 0 : Math.max(1 - entries.weight(j, weights), 1e-17);
      variances[j] = entries.squares(j, means[j], weights) + unstored * means[j] * means[j];
      extents[j] = Math.max(entries.extent(j, means[j], weights), full ? 0 : Math.abs(means[j]));
    }
  }

  @Override
  public void pack(Run run, int[] columns, double[] origin, double[] roots, NativeMatrix panel) {
    double[] column = new double[run.count()];
    for (int c = 0; c < columns.length; c++) {
      int j = columns[c];
      for (int i = 0; i < column.length; i++) {
        column[i] = roots[i] * (x.get(run.row(i), j) - origin[j]);
      }
      panel.write(c, column, 0, column.length);
    }
  }

  /** {@link Columns#addProduct}. */
  static void addProduct(
      SparseMatrix x, int[] columns, double[] weights, double[] out, int first, int stride) {
    MemorySegment rows = x.rowIndices();
    MemorySegment values = x.values();
    for (int k = 0; k < columns.length; k++) {
      for (long e = x.start(columns[k]), end = x.start(columns[k] + 1); e < end; e++) {
        out[first + stride * rows.getAtIndex(JAVA_INT_UNALIGNED, e)] +=
            weights[k] * values.getAtIndex(JAVA_DOUBLE_UNALIGNED, e);
      }
    }
  }
}
