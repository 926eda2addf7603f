package io.lariat.prox;

import io.lariat.kernel.internal.support.Require;

/**
 * λ times the number of entries that are not 0. It is not convex. The prox is hard thresholding: it
 * keeps the entries above √(2 step · λ) in size.
 */
public final class L0Norm implements Separable {
  private final double lambda;

  /** For λ ≥ 0. */
  public L0Norm(double lambda) {
    this.lambda = Require.nonNegative("lambda", lambda);
  }

  static int count(double[] x) {
    int count = 0;
    for (double entry : x) {
      count += entry == 0 ? 0 : 1;
    }
    return count;
  }

  @Override
  public double value(double[] x) {
    return lambda * count(x);
  }

  @Override
  public double prox(int index, double x, double step) {
    return Math.abs(x) <= Math.sqrt(2 * step * lambda) ? 0 : x;
  }

  /** It is not convex. */
  @Override
  public boolean isConvex() {
    return false;
  }
}
