package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** aᵀx. The prox is the gradient step x − step · a. */
public final class LinearTerm implements Separable {
  private final double[] a;

  /** For a finite a. */
  public LinearTerm(double[] a) {
    this.a = Require.finite("a", a.clone());
  }

  @Override
  public double value(double[] x) {
    return Kernels.dot(a, x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    Kernels.combine(1, x, -step, a, out);
  }

  @Override
  public double prox(int index, double x, double step) {
    return x - step * a[index];
  }
}
