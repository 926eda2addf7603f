package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** g(x) + aᵀx. Its conjugate is g*(v − a). */
final class Tilted extends Rule {
  private final ProximalOperator g;
  private final double[] a;

  Tilted(ProximalOperator g, double[] a) {
    super(g);
    this.g = g;
    this.a = Require.finite("a", a.clone());
  }

  @Override
  public double value(double[] x) {
    Require.length("x", x.length, a.length);
    return g.value(x) + Kernels.dot(a, x);
  }

  @Override
  double apply(double[] x, double step, double[] out, boolean valued) {
    Require.length("x", x.length, a.length);
    Kernels.combine(1, x, -step, a, out);
    double value = apply(g, out, step, out, valued);
    return valued ? value + Kernels.dot(a, out) : 0;
  }

  @Override
  public double prox(int index, double x, double step) {
    return ((Separable) g).prox(index, x - step * a[index], step);
  }

  @Override
  public double conjugate(double[] v) {
    double[] w = scratch.take(a.length);
    Kernels.combine(1, v, -1, a, w);
    double value = ((KnownConjugate) g).conjugate(w);
    scratch.give(w);
    return value;
  }

  @Override
  public double feasibleScale(double[] v) {
    if (isFeasible(1, v)) {
      return 1;
    }
    // The domain is convex, so bisection finds its edge if it holds 0.
    double low = 0;
    for (double width = isFeasible(0, v) ? 0.5 : 0; width > 1e-16; width /= 2) {
      low += isFeasible(low + width, v) ? width : 0;
    }
    return low;
  }

  private boolean isFeasible(double s, double[] v) {
    double[] w = scratch.take(a.length);
    Kernels.combine(s, v, -1, a, w);
    boolean feasible = ((KnownConjugate) g).feasibleScale(w) == 1;
    scratch.give(w);
    return feasible;
  }
}
