package io.lariat.matrix.internal.dense;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.ScalarColumns;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.indicator.Indicators;
import io.lariat.matrix.internal.indicator.SplitGram;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Weighted Gram matrices of a dense design's slots.
 *
 * @param x the matrix
 * @param scaling how it is standardised
 * @param indicators its columns that are mostly zeros
 * @param workers the threads
 */
record DenseGram(DenseMatrix x, Scaling scaling, Optional<Indicators> indicators, Workers workers) {
  private static final double[][] NO_SCALES = {};

  /** out = Zᵀ diag(h) Z. */
  void ofAllRows(int[] slots, int count, double[] h, double[][] out) {
    compute(slots, count, h, null, out);
    standardise(slots, count, out);
  }

  /** {@link Design#scaledGram}. */
  void ofScaledColumns(int[] slots, double[] h, double[][] p, double[][] out) {
    CrossProducts.compute(
        x.rows(), slots.length, workers, out, () -> panels(slots, slots.length, h, p));
    standardise(slots, slots.length, out);
  }

  private void standardise(int[] slots, int count, double[][] out) {
    double[] factors = scaling.factors(slots, count);
    for (int k = 0; k < count; k++) {
      VECTORS.multiply(factors[k], factors, out[k], out[k], 0, count);
    }
  }

  /** {@link Design#addToGram}. */
  void addRows(int[] slots, int count, int[] rows, double[] h, double[][] gram) {
    double[] factors = scaling.factors(slots, count);
    double[][] part = new double[count][count];
    for (int sign : new int[] {1, -1}) {
      int[] chosen = Arrays.stream(rows).filter(i -> sign * h[i] > 0).toArray();
      if (chosen.length > 0) {
        compute(slots, count, h, chosen, part);
        for (int k = 0; k < count; k++) {
          VECTORS.multiply(factors[k], factors, part[k], part[k], 0, count);
          VECTORS.axpy(sign, part[k], gram[k], 0, count);
        }
      }
    }
  }

  /** The Gram matrix of the centred slots under |h|, over some of the rows or over all. */
  private void compute(int[] slots, int count, double[] h, int @Nullable [] rows, double[][] out) {
    int height = rows == null ? x.rows() : rows.length;
    if (indicators.isEmpty()) {
      CrossProducts.compute(height, count, workers, out, () -> panelsOfRows(slots, count, h, rows));
      return;
    }
    int[] features = new int[count];
    double[] centres = new double[count];
    for (int i = 0; i < count; i++) {
      features[i] = slots[i] - 1;
      centres[i] = slots[i] == 0 ? 0 : scaling.centres()[features[i]];
    }
    var split = new SplitGram(indicators.get(), features, count, x.columns());
    int[] positions = split.densePositions();
    int[] dense = new int[positions.length + 1];
    for (int i = 0; i < positions.length; i++) {
      dense[i] = slots[positions[i]];
    }
    split.compute(
        rows, height, () -> panelsOfRows(dense, dense.length, h, rows), centres, workers, out);
  }

  private CrossProducts.Source panelsOfRows(
      int[] slots, int count, double[] h, int @Nullable [] rows) {
    return rows == null ? panels(slots, count, h, NO_SCALES) : panels(slots, count, h, rows);
  }

  /** Panels of √h ∘ (x − centre), with each column times its own p if there are any. */
  private CrossProducts.Source panels(int[] slots, int columns, double[] h, double[][] p) {
    ColumnKernels kernels = ColumnList.kernelsFor(x);
    double[] roots = new double[CrossProducts.PANEL_ROWS];
    double[] scales = p.length == 0 ? roots : new double[roots.length];
    return (first, count, panel) -> {
      for (int i = 0; i < count; i++) {
        roots[i] = Math.sqrt(h[first + i]);
      }
      for (int k = 0; k < columns; k++) {
        if (p.length > 0) {
          System.arraycopy(p[k], first, scales, 0, count);
          VECTORS.multiply(1, scales, roots, scales, 0, count);
        }
        int j = slots[k] - 1;
        if (j < 0) {
          panel.write(k, scales, 0, count);
        } else {
          kernels.pack(
              x.segment(),
              x.offset(first, j),
              scaling.centres()[j],
              scales,
              0,
              count,
              panel.data(),
              panel.offset(0, k));
        }
      }
    };
  }

  /** The same with |h|, for some of the rows. */
  private CrossProducts.Source panels(int[] slots, int columns, double[] h, int[] rows) {
    var entries = new ScalarColumns(x.precision() == DenseMatrix.Precision.FLOAT32, x.offset(1, 0));
    double[] roots = new double[CrossProducts.PANEL_ROWS];
    double[] column = new double[CrossProducts.PANEL_ROWS];
    return (first, count, panel) -> {
      for (int i = 0; i < count; i++) {
        roots[i] = Math.sqrt(Math.abs(h[rows[first + i]]));
      }
      MemorySegment data = x.segment();
      for (int k = 0; k < columns; k++) {
        int j = slots[k] - 1;
        if (j >= 0) {
          long offset = x.offset(0, j);
          double centre = scaling.centres()[j];
          for (int i = 0; i < count; i++) {
            column[i] = roots[i] * (entries.entry(data, offset, rows[first + i]) - centre);
          }
        }
        panel.write(k, j < 0 ? roots : column, 0, count);
      }
    };
  }
}
