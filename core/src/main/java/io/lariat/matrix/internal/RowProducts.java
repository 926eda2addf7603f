package io.lariat.matrix.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

/** Combinations of the rows of a matrix held as arrays, four rows to a pass. */
public final class RowProducts {
  private final double[][] rows = new double[4][];
  private final double[] factors = new double[4];

  /** y += Σ a[i] matrix[i] over the first {@code count} rows and {@code length} columns. */
  public void addCombination(double[][] matrix, double[] a, int count, double[] y, int length) {
    int waiting = 0;
    for (int i = 0; i < count; i++) {
      if (a[i] != 0) {
        rows[waiting] = matrix[i];
        factors[waiting++] = a[i];
        if (waiting == 4) {
          VECTORS.axpy4(factors, rows, 0, y, 0, length);
          waiting = 0;
        }
      }
    }
    for (int k = 0; k < waiting; k++) {
      VECTORS.axpy(factors[k], rows[k], y, 0, length);
    }
  }
}
