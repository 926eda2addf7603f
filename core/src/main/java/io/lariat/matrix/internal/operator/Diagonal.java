package io.lariat.matrix.internal.operator;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** {@link LinearOperator#diagonal}. */
public final class Diagonal extends CheckedOperator {
  private final double[] diagonal;

  public Diagonal(double[] diagonal) {
    super(diagonal.length, diagonal.length);
    this.diagonal = Require.finite("diagonal", diagonal.clone());
  }

  @Override
  void forward(double[] x, double[] out) {
    Kernels.multiply(diagonal, x, out);
  }

  @Override
  void backward(double[] y, double[] out) {
    forward(y, out);
  }

  @Override
  public double normBound() {
    return Kernels.maxNorm(diagonal);
  }
}
