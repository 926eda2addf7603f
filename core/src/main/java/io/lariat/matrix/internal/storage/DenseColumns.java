package io.lariat.matrix.internal.storage;

import static io.lariat.kernel.internal.Dispatch.VECTORS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.lariat.blas.NativeMatrix;
import io.lariat.blas.Segments;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.PlainViews;
import io.lariat.kernel.internal.ScalarColumns;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.dense.ColumnList;
import io.lariat.matrix.internal.dense.DenseCentredGram;
import io.lariat.matrix.internal.dense.DenseDesign;
import io.lariat.matrix.internal.dense.PackedDesign;
import io.lariat.matrix.internal.design.CentredGram;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.indicator.Indicators;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A {@link DenseMatrix}, in either order and either precision. */
final class DenseColumns implements Columns {
  private static final int BLOCK_ENTRIES = 1 << 14;
  private static final ColumnKernels DOUBLES = Dispatch.columns(false, Double.BYTES);
  private static final ColumnKernels FLOATS = Dispatch.columns(true, Float.BYTES);

  private final DenseMatrix x;
  private final ColumnKernels kernels;

  DenseColumns(DenseMatrix x) {
    this.x = x.segment().isMapped() ? plainView(x) : x;
    kernels = ColumnList.kernelsFor(x);
  }

  /** Only a wrapped matrix is mapped, and its entries have no gaps between them. */
  private static DenseMatrix plainView(DenseMatrix x) {
    var order = ColumnList.isInRowOrder(x) ? DenseMatrix.Order.ROWS : DenseMatrix.Order.COLUMNS;
    return DenseMatrix.wrap(
        Segments.plain(x.segment()), x.rows(), x.columns(), order, x.precision());
  }

  @Override
  public MemorySegment memory() {
    return x.segment();
  }

  @Override
  public long entries() {
    return (long) x.rows() * x.columns();
  }

  @Override
  public int entries(int column) {
    return x.rows();
  }

  @Override
  public void read(int column, int[] rows, double[] values) {
    Arrays.setAll(rows, i -> i);
    kernels.read(x.segment(), x.offset(0, column), 0, 0, x.rows(), values);
  }

  @Override
  public Optional<DenseMatrix> strided() {
    return Optional.of(x);
  }

  @Override
  public Design design(Scaling scaling, double[] weights, Workers workers) {
    return new DenseDesign(x, scaling, workers);
  }

  @Override
  public Design workingDesign(Scaling scaling, double[] weights, Workers workers) {
    if (ColumnList.isInRowOrder(x)) {
      return new PackedDesign(x, scaling, workers);
    }
    // A product is centred afterwards, which cancels where the weight is on the entries.
    IntPredicate allowed = j -> Math.abs(scaling.centres()[j]) <= scaling.deviations()[j];
    return new DenseDesign(
        x,
        scaling,
        x.columns() <= x.rows() ? indicators(allowed, workers) : Optional.empty(),
        workers);
  }

  @Override
  public Optional<Indicators> indicators(IntPredicate allowed, Workers workers) {
    return ColumnList.isInRowOrder(x) ? Optional.empty() : Indicators.of(x, allowed, workers);
  }

  @Override
  public CentredGram centredGram(Workers workers) {
    return new DenseCentredGram(x, workers);
  }

  @Override
  public void measure(
      double[] weights, Workers workers, double[] means, double[] variances, double[] extents) {
    double[] counted = new double[x.rows()];
    Arrays.setAll(counted, i -> Math.signum(weights[i]));
    int anchor = IntStream.range(0, x.rows()).filter(i -> weights[i] > 0).findFirst().orElseThrow();
    // In row order, neighbouring columns share cache lines, so they are measured together.
    int width = ColumnList.isInRowOrder(x) ? 64 : 1;
    workers.run(
        Math.min(x.columns(), workers.partsFor(entries())),
        (part, parts) -> {
          double[] centred = new double[x.rows()];
          int end = (int) ((long) x.columns() * (part + 1) / parts);
          for (int first = (int) ((long) x.columns() * part / parts); first < end; first += width) {
            int last = Math.min(first + width, end);
            average(weights, anchor, first, last, means);
            for (int from = 0, to; from < x.rows(); from = to) {
              to = from + Math.min(BLOCK_ENTRIES / (last - first), x.rows() - from);
              for (int j = first; j < last; j++) {
                kernels.read(x.segment(), x.offset(0, j), means[j], from, to, centred);
                VECTORS.multiply(1, centred, counted, centred, from, to);
                extents[j] = Math.max(extents[j], VECTORS.maxAbs(centred, from, to));
                VECTORS.multiply(1, centred, centred, centred, from, to);
                variances[j] += VECTORS.dot(centred, weights, from, to);
              }
            }
          }
        });
  }

  /** Measured from one of its own values, a constant column has that value as its exact mean. */
  private void average(double[] weights, int anchor, int first, int last, double[] means) {
    for (int from = 0, to; from < x.rows(); from = to) {
      to = from + Math.min(BLOCK_ENTRIES / (last - first), x.rows() - from);
      for (int j = first; j < last; j++) {
        means[j] += kernels.dot(x.segment(), x.offset(0, j), x.get(anchor, j), weights, from, to);
      }
    }
    for (int j = first; j < last; j++) {
      means[j] += x.get(anchor, j);
    }
  }

  @Override
  public void pack(Run run, int[] columns, double[] origin, double[] roots, NativeMatrix panel) {
    MemorySegment data = x.segment();
    if (run.chosen() == null) {
      for (int c = 0; c < columns.length; c++) {
        int j = columns[c];
        long first = x.offset(run.first(), j);
        kernels.pack(
            data, first, origin[j], roots, 0, run.count(), panel.data(), panel.offset(0, c));
      }
      return;
    }
    var entries = new ScalarColumns(x.precision() == DenseMatrix.Precision.FLOAT32, x.offset(1, 0));
    double[] column = new double[run.count()];
    for (int c = 0; c < columns.length; c++) {
      int j = columns[c];
      long offset = x.offset(0, j);
      for (int i = 0; i < column.length; i++) {
        column[i] = roots[i] * (entries.entry(data, offset, run.row(i)) - origin[j]);
      }
      panel.write(c, column, 0, column.length);
    }
  }

  /** {@link Columns#addProduct}, in blocks of rows that stay in cache in either order. */
  static void addProduct(
      DenseMatrix x, int[] columns, double[] weights, double[] out, int first, int stride) {
    MemorySegment data = PlainViews.plain(x.segment());
    boolean byRows = ColumnList.isInRowOrder(x);
    boolean floats = x.precision() == DenseMatrix.Precision.FLOAT32;
    long step = x.offset(1, 0);
    int block = byRows ? 16 : 1024;
    for (int from = 0, to; from < x.rows(); from = to) {
      to = from + Math.min(block, x.rows() - from);
      for (int k = 0; k < columns.length; k++) {
        if (stride == 1 && !byRows) {
          (floats ? FLOATS : DOUBLES)
              .axpy(data, x.offset(0, columns[k]), 0, weights[k], out, from, to);
          continue;
        }
        long at = x.offset(from, columns[k]);
        double weight = weights[k];
        for (int i = from; i < to; i++, at += step) {
          out[first + stride * i] +=
              weight
                  * (floats
                      ? data.get(JAVA_FLOAT_UNALIGNED, at)
                      : data.get(JAVA_DOUBLE_UNALIGNED, at));
        }
      }
    }
  }
}
