package io.lariat.matrix.internal.dense;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.linalg.Scratch;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A dense design times many vectors at once, by {@code dgemm} on one panel of rows after another.
 *
 * @param x the matrix
 * @param scaling how it is standardised
 * @param workers the threads
 */
record PanelProducts(DenseMatrix x, Scaling scaling, Workers workers) {

  /** With more slots than this, {@code dsyrk} is efficient enough on each pair of classes alone. */
  static final int MOST_PAIRED_SLOTS = 48;

  /** The same for each class alone. */
  static final int MOST_SHARED_SLOTS = 80;

  static final int MOST_PAIRED_ORDER = 4096;

  private static final int ROWS = CrossProducts.PANEL_ROWS;

  /** Both factors of the pairs' product are wide, so their panels are shorter. */
  private static final int PAIRED_ROWS = 128;

  /** One thread's work on the rows from {@code from} on that a panel of the design holds. */
  @FunctionalInterface
  private interface Step {
    void on(int from, NativeMatrix panel);
  }

  /** Makes a thread's step, with its buffers from an arena. */
  @FunctionalInterface
  private interface Steps {
    Step of(int part, Arena arena);
  }

  /** {@link Design#sumEach}. */
  double[] sumEach(int[] slots, int count, double[][] points, double[] eta, Design.RowStep step) {
    int[] used =
        IntStream.range(0, count)
            .filter(k -> k == 0 || Arrays.stream(points).anyMatch(b -> b[k] != 0))
            .toArray();
    double[][] picked = new double[points.length][used.length];
    for (int m = 0; m < points.length; m++) {
      for (int i = 0; i < used.length; i++) {
        picked[m][i] = points[m][used[i]];
      }
    }
    double[][] sums = new double[parts((long) used.length * points.length)][points.length];
    forEachPanel(
        Arrays.stream(used).map(k -> slots[k]).toArray(),
        ROWS,
        sums.length,
        (part, arena) -> {
          NativeMatrix factors = columns(arena, picked, used.length);
          var product = NativeMatrix.allocate(arena, ROWS, points.length);
          return (from, panel) -> {
            Blas.gemm(panel, false, factors, false, 0, top(product, panel.rows()));
            for (int m = 0; m < points.length; m++) {
              product.read(m, eta, from, panel.rows());
              sums[part][m] += step.apply(part, from, from + panel.rows());
            }
          };
        });
    for (int part = 1; part < sums.length; part++) {
      Kernels.axpy(1, sums[part], sums[0]);
    }
    return sums[0];
  }

  /** {@link Design#pairGrams}. */
  double[][] pairGrams(int[] slots, double[] h, double[][] p) {
    return grams(slots, h, p, true);
  }

  /** {@link Design#classGrams}. */
  double[][] classGrams(int[] slots, double[] h, double[][] p) {
    return grams(slots, h, p, false);
  }

  /** The products of the slots' pairs, times the classes or the products of their pairs. */
  private double[][] grams(int[] slots, double[] h, double[][] p, boolean paired) {
    double[][] out =
        new double[paired ? p.length * (p.length - 1) / 2 : p.length]
            [slots.length * (slots.length + 1) / 2];
    NativeMatrix[] sums = sums(out[0].length, out.length);
    forEachPanel(
        slots,
        PAIRED_ROWS,
        sums.length,
        (part, arena) -> {
          var left = NativeMatrix.allocate(arena, PAIRED_ROWS, out[0].length);
          var classes = NativeMatrix.allocate(arena, PAIRED_ROWS, p.length);
          NativeMatrix right =
              paired ? NativeMatrix.allocate(arena, PAIRED_ROWS, out.length) : classes;
          double[] weights = new double[PAIRED_ROWS];
          double[] column = new double[PAIRED_ROWS];
          return (from, panel) -> {
            int rows = panel.rows();
            System.arraycopy(h, from, weights, 0, rows);
            for (int a = 0; a < slots.length; a++) {
              panel.read(a, column, 0, rows);
              VECTORS.multiply(1, column, weights, column, 0, rows);
              multiplyColumns(column, panel, a + 1, left, a * (a + 1) / 2);
            }
            for (int k = 0; k < p.length; k++) {
              classes.write(k, p[k], from, rows);
              if (paired) {
                classes.read(k, column, 0, rows);
                multiplyColumns(column, top(classes, rows), k, right, k * (k - 1) / 2);
              }
            }
            Blas.gemm(top(left, rows), true, top(right, rows), false, 1, sums[part]);
          };
        });
    total(sums, out);
    return out;
  }

  /** Writes a vector times each of a matrix's leading columns to another, from a column on. */
  private static void multiplyColumns(
      double[] by, NativeMatrix a, int count, NativeMatrix out, int first) {
    ColumnKernels kernels = Dispatch.columns(false, Double.BYTES);
    for (int j = 0; j < count; j++) {
      kernels.pack(
          a.data(), a.offset(0, j), 0, by, 0, a.rows(), out.data(), out.offset(0, first + j));
    }
  }

  private void forEachPanel(int[] slots, int height, int parts, Steps steps) {
    ColumnKernels kernels = ColumnList.kernelsFor(x);
    workers.run(
        parts,
        (part, _) -> {
          try (var arena = Arena.ofConfined()) {
            Step step = steps.of(part, arena);
            var panel = NativeMatrix.allocate(arena, Math.min(height, x.rows()), slots.length);
            double[] factors = new double[panel.rows()];
            int end = Workers.boundary(x.rows(), part + 1, parts);
            for (int from = Workers.boundary(x.rows(), part, parts), rows;
                from < end;
                from += rows) {
              rows = Math.min(height, end - from);
              for (int i = 0; i < slots.length; i++) {
                int j = slots[i] - 1;
                Arrays.fill(factors, j < 0 ? 1 : 1 / scaling.scales()[j]);
                if (j < 0) {
                  panel.write(i, factors, 0, rows);
                } else {
                  kernels.pack(
                      x.segment(),
                      x.offset(from, j),
                      scaling.centres()[j],
                      factors,
                      0,
                      rows,
                      panel.data(),
                      panel.offset(0, i));
                }
              }
              step.on(from, top(panel, rows));
            }
          }
        });
  }

  private int parts(long workPerRow) {
    return workers.partsFor(x.rows() * workPerRow / 4);
  }

  /** A matrix for each thread to add to. */
  private NativeMatrix[] sums(int rows, int columns) {
    var sums = new NativeMatrix[parts((long) rows * columns)];
    Arrays.setAll(sums, _ -> Scratch.matrix(rows, columns));
    return sums;
  }

  private static void total(NativeMatrix[] sums, double[][] out) {
    double[] column = new double[sums[0].rows()];
    for (int m = 0; m < sums[0].columns(); m++) {
      sums[0].read(m, out[m], 0, column.length);
      for (int part = 1; part < sums.length; part++) {
        sums[part].read(m, column, 0, column.length);
        VECTORS.axpy(1, column, out[m], 0, column.length);
      }
    }
  }

  private static NativeMatrix top(NativeMatrix matrix, int rows) {
    return matrix.block(0, 0, rows, matrix.columns());
  }

  private static NativeMatrix columns(Arena arena, double[][] values, int length) {
    var matrix = NativeMatrix.allocate(arena, length, values.length);
    for (int m = 0; m < values.length; m++) {
      matrix.write(m, values[m], 0, length);
    }
    return matrix;
  }
}
