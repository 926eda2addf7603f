package io.lariat.loss;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.linalg.Lanczos;
import io.lariat.matrix.internal.linalg.SquareMatrices;

/** ½xᵀPx − qᵀx + r, as a smooth function. */
public final class Quadratic implements SmoothFunction {
  private final double[][] p;
  private final double[] q;
  private final double r;

  /** For a symmetric, positive semidefinite P. */
  public Quadratic(double[][] p, double[] q, double r) {
    this.p = SquareMatrices.semidefiniteCopy("P", p);
    Require.length("q", q.length, p.length);
    this.q = Require.finite("q", q.clone());
    this.r = Require.finite("r", r);
  }

  @Override
  public int dimension() {
    return q.length;
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Require.length("gradient", gradient.length, q.length);
    times(x, gradient);
    double value = Kernels.dot(x, gradient) / 2 - Kernels.dot(q, x) + r;
    Kernels.axpy(-1, q, gradient);
    return value;
  }

  @Override
  public double lipschitz() {
    return Lanczos.upperEstimate(q.length, this::times);
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  private void times(double[] x, double[] out) {
    for (int i = 0; i < p.length; i++) {
      out[i] = Kernels.dot(p[i], x);
    }
  }
}
