package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** λ‖x‖₂. The prox is max(1 − step · λ / ‖x‖₂, 0) x. */
public final class L2Norm implements Norm {
  private final double lambda;

  /** For λ ≥ 0. */
  public L2Norm(double lambda) {
    this.lambda = Require.nonNegative("lambda", lambda);
  }

  static double shrinkage(double norm, double threshold) {
    return norm <= threshold ? 0 : 1 - threshold / norm;
  }

  @Override
  public double value(double[] x) {
    return lambda * Kernels.l2Norm(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    Kernels.scale(shrinkage(Kernels.l2Norm(x), step * lambda), x, out);
  }

  @Override
  public double feasibleScale(double[] v) {
    return Operands.scaleWithin(Kernels.l2Norm(v), lambda);
  }
}
