package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** λ‖x‖₁ for x ≥ 0. The prox is max(x − step · λ, 0). */
public final class NonNegativeL1Norm implements Separable, Norm {
  private final double lambda;

  /** For λ ≥ 0. */
  public NonNegativeL1Norm(double lambda) {
    this.lambda = Require.nonNegative("lambda", lambda);
  }

  @Override
  public double value(double[] x) {
    return lambda * Kernels.l1Norm(x) + Box.nonNegative().value(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    UPDATES.clip(
        x, step * lambda, 0, Double.POSITIVE_INFINITY, out, 0, Operands.check(x, step, out));
  }

  @Override
  public double prox(int index, double x, double step) {
    return Math.max(x - step * lambda, 0);
  }

  @Override
  public double feasibleScale(double[] v) {
    double largest = 0;
    for (double value : v) {
      largest = Math.max(largest, value);
    }
    return Operands.scaleWithin(largest, lambda);
  }
}
