package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import java.util.Arrays;

/** The indicator of ‖z‖₂ ≤ t, where t is x's first entry and z the rest. The prox projects. */
public final class SecondOrderCone implements KnownConjugate {
  /** In any dimension. */
  public SecondOrderCone() {}

  @Override
  public double value(double[] x) {
    return Operands.indicator(radius(x) <= x[0] * (1 + Operands.SLACK));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    int n = Operands.check(x, step, out);
    double radius = radius(x);
    double t = x[0];
    if (radius <= t) {
      System.arraycopy(x, 0, out, 0, n);
    } else if (radius <= -t) {
      Arrays.fill(out, 0);
    } else {
      double height = (radius + t) / 2;
      Kernels.scale(height / radius, x, out);
      out[0] = height;
    }
  }

  /** The conjugate is the indicator of the cone turned over. */
  @Override
  public double conjugate(double[] v) {
    return Operands.indicator(feasibleScale(v) == 1);
  }

  @Override
  public double feasibleScale(double[] v) {
    return radius(v) <= -v[0] * (1 + Operands.SLACK) ? 1 : 0;
  }

  private static double radius(double[] x) {
    return Kernels.l2Norm(x, 1, Require.positive("the length of x", x.length));
  }
}
