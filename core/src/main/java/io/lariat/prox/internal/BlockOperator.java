package io.lariat.prox.internal;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.Norm;

/**
 * An operator g on vectors of one length, which is least at 0, and what a path needs to know of it.
 */
public final class BlockOperator {
  /** A prox that is not 0 after a step this many times its argument never will be. */
  private static final double LONGEST_STEP = 1e15;

  final KnownConjugate g;
  final boolean isNorm;

  /** A bound on the {@link #gauge} of any vector whose entries are at most 1 in size, or +∞. */
  final double gaugeOfBox;

  private final int size;

  /** For a norm whose dual norm is at most this times the largest entry. */
  public BlockOperator(Norm g, int size, double gaugeOfBox) {
    this.g = g;
    this.size = size;
    this.gaugeOfBox = gaugeOfBox;
    isNorm = true;
  }

  /** For any operator, which it checks and measures. */
  public BlockOperator(KnownConjugate g, boolean isNorm, int size) {
    this.g = g;
    this.isNorm = isNorm;
    this.size = size;
    double[] unit = new double[size];
    g.prox(unit, 1, unit);
    Require.that(
        Kernels.maxNorm(unit) == 0 && g.value(unit) == 0,
        "a penalty must be 0 at 0, and never negative");
    double sum = 0;
    for (int k = 0; k < size && sum < Double.POSITIVE_INFINITY; k++) {
      unit[k] = 1;
      double up = gauge(unit, 1);
      unit[k] = -1;
      sum += Math.max(up, gauge(unit, 1));
      unit[k] = 0;
    }
    gaugeOfBox = sum;
    Require.that(
        !isNorm || Double.isFinite(sum),
        "a norm on a path must be 0 only at 0; a penalty factor of 0 leaves a feature unpenalised");
  }

  /**
   * The least t for which the prox of t · g at v is 0, from above: the dual norm, if g is a norm.
   */
  double gauge(double[] v, double accuracy) {
    double largest = Kernels.maxNorm(v);
    if (largest == 0) {
      return 0;
    }
    double[] trial = new double[size];
    double low = 0;
    double high = largest;
    for (; !vanishes(v, high, trial); high *= 4) {
      low = high;
      if (!(high < LONGEST_STEP * largest)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    while (high - low > accuracy * low && high > largest / LONGEST_STEP) {
      double middle = (low + high) / 2;
      if (isNorm && accuracy < 1 && low > 0) {
        Kernels.scale(1 / low, v, trial);
        return low / g.feasibleScale(trial);
      }
      if (vanishes(v, middle, trial)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private boolean vanishes(double[] v, double step, double[] trial) {
    g.prox(v, step, trial);
    return Kernels.maxNorm(trial) == 0;
  }
}
