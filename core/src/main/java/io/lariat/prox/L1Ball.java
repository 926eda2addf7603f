package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** The indicator of ‖x‖₁ ≤ radius. The prox projects, by soft-thresholding. */
public final class L1Ball implements KnownConjugate {
  private final double radius;

  /** For a radius ≥ 0. */
  public L1Ball(double radius) {
    this.radius = Require.nonNegative("radius", radius);
  }

  @Override
  public double value(double[] x) {
    return Operands.indicator(Kernels.l1Norm(x) <= radius * (1 + Operands.SLACK));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    int n = Operands.check(x, step, out);
    double threshold = Kernels.l1Norm(x) <= radius ? 0 : Simplex.level(x, true, radius);
    UPDATES.softThreshold(x, threshold, 1, out, 0, n);
    // The subtraction loses digits when x is far from the ball.
    Kernels.scale(Operands.scaleWithin(Kernels.l1Norm(out), radius), out, out);
  }

  @Override
  public double conjugate(double[] v) {
    return radius * Kernels.maxNorm(v);
  }
}
