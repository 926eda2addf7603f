package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.kernel.internal.support.Require;

/** λ₁‖x‖₁ + λ₂‖x‖₂². The prox soft-thresholds at step · λ₁, and divides by 1 + 2 step · λ₂. */
public sealed class ElasticNetPenalty implements Separable, KnownConjugate permits SquaredL2Norm {
  private final double lambda1;
  private final double lambda2;

  /** For λ₁, λ₂ ≥ 0. */
  public ElasticNetPenalty(double lambda1, double lambda2) {
    this.lambda1 = Require.nonNegative("lambda1", lambda1);
    this.lambda2 = Require.nonNegative("lambda2", lambda2);
  }

  @Override
  public double value(double[] x) {
    return (lambda1 == 0 ? 0 : lambda1 * Kernels.l1Norm(x)) + lambda2 * Kernels.dot(x, x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    UPDATES.softThreshold(
        x, step * lambda1, 1 / (1 + 2 * step * lambda2), out, 0, Operands.check(x, step, out));
  }

  @Override
  public double prox(int index, double x, double step) {
    return ScalarUpdates.shrink(x, step * lambda1) / (1 + 2 * step * lambda2);
  }

  @Override
  public double conjugate(double[] v) {
    if (lambda2 == 0) {
      return Operands.indicator(feasibleScale(v) >= 1 - Operands.SLACK);
    }
    double squares = 0;
    for (double value : v) {
      double excess = ScalarUpdates.shrink(value, lambda1);
      squares += excess * excess;
    }
    return squares / (4 * lambda2);
  }

  @Override
  public double feasibleScale(double[] v) {
    return lambda2 > 0 ? 1 : Operands.scaleWithin(Kernels.maxNorm(v), lambda1);
  }
}
