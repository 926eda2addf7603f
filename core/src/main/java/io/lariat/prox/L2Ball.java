package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** The indicator of ‖x‖₂ ≤ radius. The prox projects. */
public final class L2Ball implements KnownConjugate {
  private final double radius;

  /** For a radius ≥ 0. */
  public L2Ball(double radius) {
    this.radius = Require.nonNegative("radius", radius);
  }

  @Override
  public double value(double[] x) {
    return Operands.indicator(Kernels.l2Norm(x) <= radius * (1 + Operands.SLACK));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    Kernels.scale(Operands.scaleWithin(Kernels.l2Norm(x), radius), x, out);
  }

  @Override
  public double conjugate(double[] v) {
    return radius * Kernels.l2Norm(v);
  }
}
