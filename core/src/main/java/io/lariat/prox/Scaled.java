package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** a g(x). Its conjugate is a g*(v / a). */
final class Scaled extends Rule {
  private final ProximalOperator g;
  private final double a;

  Scaled(ProximalOperator g, double a) {
    super(g);
    this.g = g;
    this.a = Require.positive("a", a);
  }

  @Override
  public double value(double[] x) {
    return a * g.value(x);
  }

  @Override
  double apply(double[] x, double step, double[] out, boolean valued) {
    return a * apply(g, x, a * step, out, valued);
  }

  @Override
  public double prox(int index, double x, double step) {
    return ((Separable) g).prox(index, x, a * step);
  }

  @Override
  public double conjugate(double[] v) {
    double[] w = divided(v);
    double value = a * ((KnownConjugate) g).conjugate(w);
    scratch.give(w);
    return value;
  }

  @Override
  public double feasibleScale(double[] v) {
    double[] w = divided(v);
    double scale = ((KnownConjugate) g).feasibleScale(w);
    scratch.give(w);
    return scale;
  }

  @Override
  boolean keepsNorms() {
    return true;
  }

  private double[] divided(double[] v) {
    double[] w = scratch.take(v.length);
    Kernels.scale(1 / a, v, w);
    return w;
  }
}
