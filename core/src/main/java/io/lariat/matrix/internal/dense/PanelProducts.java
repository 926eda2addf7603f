package io.lariat.matrix.internal.dense;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A dense design times many points at once, by {@code dgemm} on one panel of rows after another.
 *
 * @param x the matrix
 * @param scaling how it is standardised
 * @param workers the threads
 */
record PanelProducts(DenseMatrix x, Scaling scaling, Workers workers) {
  private static final int ROWS = CrossProducts.PANEL_ROWS;

  /** {@link Design#sumEach}. */
  double[] sumEach(int[] slots, int count, double[][] points, double[] eta, Design.RowStep step) {
    int[] used =
        IntStream.range(0, count)
            .filter(k -> k == 0 || Arrays.stream(points).anyMatch(b -> b[k] != 0))
            .toArray();
    double[][] sums =
        new double[workers.partsFor((long) x.rows() * used.length * points.length)][points.length];
    workers.run(
        sums.length,
        (part, parts) -> {
          try (var arena = Arena.ofConfined()) {
            NativeMatrix factors = factors(arena, slots, used, points);
            var panel = NativeMatrix.allocate(arena, ROWS, used.length);
            var product = NativeMatrix.allocate(arena, ROWS, points.length);
            int end = Workers.boundary(x.rows(), part + 1, parts);
            for (int from = Workers.boundary(x.rows(), part, parts), rows;
                from < end;
                from += rows) {
              rows = Math.min(ROWS, end - from);
              pack(slots, used, from, rows, panel);
              Blas.gemm(
                  panel.block(0, 0, rows, used.length),
                  false,
                  factors,
                  false,
                  0,
                  product.block(0, 0, rows, points.length));
              for (int m = 0; m < points.length; m++) {
                product.read(m, eta, from, rows);
                sums[part][m] += step.apply(part, from, from + rows);
              }
            }
          }
        });
    for (int part = 1; part < sums.length; part++) {
      Kernels.axpy(1, sums[part], sums[0]);
    }
    return sums[0];
  }

  /** The points as columns, at the used positions, for the centred columns of x. */
  private NativeMatrix factors(Arena arena, int[] slots, int[] used, double[][] points) {
    var factors = NativeMatrix.allocate(arena, used.length, points.length);
    double[] column = new double[used.length];
    for (int m = 0; m < points.length; m++) {
      for (int i = 0; i < used.length; i++) {
        int slot = slots[used[i]];
        column[i] = points[m][used[i]] / (slot == 0 ? 1 : scaling.scales()[slot - 1]);
      }
      factors.write(m, column, 0, used.length);
    }
    return factors;
  }

  private void pack(int[] slots, int[] used, int from, int rows, NativeMatrix panel) {
    ColumnKernels kernels = ColumnList.kernelsFor(x);
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    for (int i = 0; i < used.length; i++) {
      int j = slots[used[i]] - 1;
      if (j < 0) {
        panel.write(i, ones, 0, rows);
      } else {
        kernels.pack(
            x.segment(),
            x.offset(from, j),
            scaling.centres()[j],
            ones,
            0,
            rows,
            panel.data(),
            panel.offset(0, i));
      }
    }
  }
}
