package io.lariat.matrix.internal.operator;

import io.lariat.kernel.Kernels;
import java.util.Arrays;

/** {@link LinearOperator#selection}. */
public final class Selection extends CheckedOperator {
  private final int[] indices;

  public Selection(int columns, int[] indices) {
    super(indices.length, columns);
    this.indices = indices.clone();
    for (int i = 0; i < rows; i++) {
      if (this.indices[i] < 0 || this.indices[i] >= columns) {
        throw new IllegalArgumentException(
            "indices[" + i + "] is " + this.indices[i] + ", outside 0 to " + (columns - 1));
      }
    }
  }

  @Override
  void forward(double[] x, double[] out) {
    for (int i = 0; i < rows; i++) {
      out[i] = x[indices[i]];
    }
  }

  @Override
  void backward(double[] y, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < rows; i++) {
      out[indices[i]] += y[i];
    }
  }

  @Override
  public double normBound() {
    double[] counts = new double[columns];
    for (int index : indices) {
      counts[index]++;
    }
    return Math.sqrt(Kernels.maxNorm(counts));
  }
}
