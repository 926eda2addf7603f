package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** λ‖x‖_∞: the conjugate of the ℓ₁ ball of radius λ. */
public final class MaxNorm extends Conjugate {
  private final double lambda;

  /** For λ ≥ 0. */
  public MaxNorm(double lambda) {
    super(new L1Ball(Require.nonNegative("lambda", lambda)));
    this.lambda = lambda;
  }

  @Override
  public double feasibleScale(double[] v) {
    return Operands.scaleWithin(Kernels.l1Norm(v), lambda);
  }
}
