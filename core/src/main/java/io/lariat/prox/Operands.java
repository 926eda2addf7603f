package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** What every operator checks of its arguments, and how closely a set must be met. */
final class Operands {
  /** A projection's own rounding must not put its result outside the set. */
  static final double SLACK = 1e-10;

  private Operands() {}

  /** Returns the common length. */
  static int check(double[] x, double step, double[] out) {
    Require.positive("step", step);
    Require.length("out", out.length, x.length);
    return x.length;
  }

  static double indicator(boolean inside) {
    return inside ? 0 : Double.POSITIVE_INFINITY;
  }

  /** The largest s in [0, 1] with s · size ≤ limit. */
  static double scaleWithin(double size, double limit) {
    return size <= limit ? 1 : limit / size;
  }

  /** {@link Norm#feasibleScale} by bisection: a norm's prox vanishes exactly on its dual ball. */
  static double searchScale(ProximalOperator norm, double[] v) {
    double[] trial = new double[v.length];
    double low = 0;
    double high = 2;
    while (high - low > 1e-14 && low < 1) {
      double middle = (low + high) / 2;
      Kernels.scale(middle, v, trial);
      norm.prox(trial, 1, trial);
      if (Kernels.maxNorm(trial) == 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The order of the square matrix that an array holds. */
  static int order(double[] x) {
    int n = (int) Math.round(Math.sqrt(x.length));
    if (n == 0 || n * n != x.length) {
      throw new IllegalArgumentException("no square matrix has " + x.length + " entries");
    }
    return n;
  }
}
