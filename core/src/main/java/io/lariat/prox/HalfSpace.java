package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** The indicator of aᵀx ≤ b. The prox projects a point that is outside on the boundary. */
public final class HalfSpace implements KnownConjugate {
  private final Hyperplane boundary;
  private final double[] a;
  private final double b;

  /** For an a that is not 0. */
  public HalfSpace(double[] a, double b) {
    boundary = new Hyperplane(a, b);
    this.a = a.clone();
    this.b = b;
  }

  @Override
  public double value(double[] x) {
    return holds(x) ? 0 : boundary.value(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    if (holds(x)) {
      System.arraycopy(x, 0, out, 0, x.length);
    } else {
      boundary.prox(x, step, out);
    }
  }

  private boolean holds(double[] x) {
    Require.length("x", x.length, a.length);
    return Kernels.dot(a, x) <= b;
  }

  /** t b, where v = t a with t ≥ 0. */
  @Override
  public double conjugate(double[] v) {
    return Kernels.dot(a, v) >= 0 ? boundary.conjugate(v) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double feasibleScale(double[] v) {
    return Kernels.dot(a, v) >= 0 ? boundary.feasibleScale(v) : 0;
  }
}
