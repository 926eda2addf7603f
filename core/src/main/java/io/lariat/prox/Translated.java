package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** g(x − c). Its conjugate is g*(v) + c·v. */
final class Translated extends Rule {
  private final ProximalOperator g;
  private final double[] c;

  Translated(ProximalOperator g, double[] c) {
    super(g);
    this.g = g;
    this.c = Require.finite("c", c.clone());
  }

  @Override
  public double value(double[] x) {
    Require.length("x", x.length, c.length);
    double[] z = scratch.take(c.length);
    Kernels.combine(1, x, -1, c, z);
    double value = valueNear(g, z, x, 1);
    scratch.give(z);
    return value;
  }

  @Override
  double apply(double[] x, double step, double[] out, boolean valued) {
    Require.length("x", x.length, c.length);
    Kernels.combine(1, x, -1, c, out);
    double value = apply(g, out, step, out, valued);
    Kernels.axpy(1, c, out);
    return value;
  }

  @Override
  public double prox(int index, double x, double step) {
    return c[index] + ((Separable) g).prox(index, x - c[index], step);
  }

  @Override
  public double conjugate(double[] v) {
    return ((KnownConjugate) g).conjugate(v) + Kernels.dot(c, v);
  }

  @Override
  public double feasibleScale(double[] v) {
    return ((KnownConjugate) g).feasibleScale(v);
  }
}
