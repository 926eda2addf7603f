package io.lariat.matrix.internal.dense;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.parallel.Workers;

/**
 * A square stand-in for a wide design Z: a triangular L with LLᵀ = ZZᵀ, to a few rounding errors.
 * For any θ, the coefficients b = ZᵀL⁻ᵀθ have Zb = Lθ and ‖b‖ = ‖θ‖.
 */
public final class RowSpace implements AutoCloseable {
  private final DenseMatrix x;
  private final Scaling scaling;
  private final Workers workers;
  private final int[] slots;
  private final int[] rows;
  private final double error;
  private final Cholesky factor;
  private final DenseMatrix matrix;

  /**
   * @param slots the slots of Z, without the intercept's
   * @param rows the rows that count; the stand-in is 0 in the others
   */
  public RowSpace(DenseMatrix x, Scaling scaling, int[] slots, int[] rows, Workers workers) {
    this.x = x;
    this.scaling = scaling;
    this.workers = workers;
    this.slots = slots;
    this.rows = rows;
    int n = rows.length;
    double[][] kernel = new double[n][n];
    CrossProducts.compute(slots.length, n, workers, kernel, this::transposedPanels);
    // Centring makes ZZᵀ singular, so its diagonal is raised by more than its rounding.
    double shift = 8 * Cholesky.rounding(n + CrossProducts.PANEL_ROWS);

    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, kernel[i][i]);
    }
    for (int i = 0; i < n; i++) {
      kernel[i][i] += shift * largest;
    }
    error = 2 * shift * largest;
    factor = Cholesky.of(kernel);
    matrix = DenseMatrix.zeros(x.rows(), n, DenseMatrix.Precision.FLOAT64);
    double[] column = new double[x.rows()];
    for (int j = n - 1; j >= 0; j--) {
      for (int i = j; i < n; i++) {
        column[rows[i]] = factor.entry(j, i);
      }
      matrix.setColumn(j, 0, column, column.length);
    }
  }

  /** Panels of Zᵀ. */
  private CrossProducts.Source transposedPanels() {
    ColumnKernels kernels = ColumnList.kernelsFor(x);
    double[][] columns = new double[CrossProducts.PANEL_ROWS][x.rows()];
    double[] factors = new double[CrossProducts.PANEL_ROWS];
    double[] row = new double[CrossProducts.PANEL_ROWS];
    return (first, count, panel) -> {
      for (int k = 0; k < count; k++) {
        int j = slots[first + k] - 1;
        kernels.read(x.segment(), x.offset(0, j), scaling.centres()[j], 0, x.rows(), columns[k]);
        factors[k] = 1 / scaling.scales()[j];
      }
      for (int i = 0; i < rows.length; i++) {
        for (int k = 0; k < count; k++) {
          row[k] = factors[k] * columns[k][rows[i]];
        }
        panel.write(i, row, 0, count);
      }
    };
  }

  /** L. */
  public DenseMatrix matrix() {
    return matrix;
  }

  /** A bound on any entry of ZZᵀ − LLᵀ. */
  public double error() {
    return error;
  }

  /** a = L⁻ᵀθ, by row of the data. */
  public double[] rowWeights(double[] theta) {
    double[] solved = theta.clone();
    factor.substituteBack(solved);
    double[] a = new double[x.rows()];
    for (int i = 0; i < rows.length; i++) {
      a[rows[i]] = solved[i];
    }
    return a;
  }

  /** Zᵀa for each of some vectors a, by position among the slots. */
  public double[][] coefficients(double[][] weights) {
    double[][] out = new double[weights.length][slots.length];
    int groups = Math.ceilDiv(slots.length, 4);
    ColumnKernels kernels = ColumnList.kernelsFor(x);
    workers.run(
        workers.partsFor((long) x.rows() * slots.length * weights.length),
        (part, parts) -> {
          double[][] columns = new double[4][x.rows()];
          double[] factors = new double[4];
          double[] dots = new double[4];
          for (int group = groups * part / parts; group < groups * (part + 1) / parts; group++) {
            int count = Math.min(4, slots.length - 4 * group);
            for (int k = 0; k < count; k++) {
              int j = slots[4 * group + k] - 1;
              kernels.read(
                  x.segment(), x.offset(0, j), scaling.centres()[j], 0, x.rows(), columns[k]);
              factors[k] = 1 / scaling.scales()[j];
            }
            for (int v = 0; v < weights.length; v++) {
              VECTORS.dot4(columns, 0, weights[v], 0, x.rows(), dots);
              for (int k = 0; k < count; k++) {
                out[v][4 * group + k] = factors[k] * dots[k];
              }
            }
          }
        });
    return out;
  }

  @Override
  public void close() {
    matrix.close();
  }
}
