package io.lariat.loss;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.prox.ProximalOperator;

/**
 * min_z g(z) + ‖z − x‖² / 2γ: a smooth version of any operator, with gradient (x − prox_{γg}(x)) /
 * γ. For the ℓ₁ norm it is Huber's function.
 */
public final class MoreauEnvelope implements SmoothFunction {
  private final ProximalOperator g;
  private final double gamma;
  private final int dimension;

  /** For γ &gt; 0. */
  public MoreauEnvelope(ProximalOperator g, double gamma, int dimension) {
    this.g = g;
    this.gamma = Require.positive("gamma", gamma);
    this.dimension = Require.positive("dimension", dimension);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    g.prox(x, gamma, gradient);
    double value = g.value(gradient);
    Kernels.combine(1 / gamma, x, -1 / gamma, gradient, gradient);
    return value + gamma * Kernels.dot(gradient, gradient) / 2;
  }

  @Override
  public double lipschitz() {
    return 1 / gamma;
  }
}
