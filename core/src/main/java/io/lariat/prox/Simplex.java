package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.SPLITS;
import static io.lariat.kernel.internal.Dispatch.UPDATES;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** The indicator of x ≥ 0 with Σ x = total. The prox projects. */
public final class Simplex implements KnownConjugate {
  private final double total;

  /** For a total &gt; 0. The probability simplex has total 1. */
  public Simplex(double total) {
    this.total = Require.positive("total", total);
  }

  /**
   * The θ at which Σ max(xⱼ − θ, 0) is the total, for x or its magnitudes. Newton's method on that
   * convex, piecewise linear sum ends exactly, in a few passes and without sorting.
   */
  static double level(double[] x, boolean magnitudes, double total) {
    double mirror = magnitudes ? -1 : 1;
    double level = Double.NEGATIVE_INFINITY;
    double next = SPLITS.nextLevel(x, mirror, level, total, 0, x.length);
    while (next > level) {
      level = next;
      next = SPLITS.nextLevel(x, mirror, level, total, 0, x.length);
    }
    return level;
  }

  @Override
  public double value(double[] x) {
    return Box.nonNegative().value(x)
        + Operands.indicator(Math.abs(Kernels.l1Norm(x) - total) <= total * Operands.SLACK);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    int n = Operands.check(x, step, out);
    // A shift does not change the projection, and this one keeps a distant x from cancelling.
    UPDATES.clip(x, largest(x), -total, 0, out, 0, n);
    UPDATES.clip(out, level(out, false, total), 0, total, out, 0, n);
  }

  @Override
  public double conjugate(double[] v) {
    return total * largest(v);
  }

  private static double largest(double[] x) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double value : x) {
      largest = Math.max(largest, value);
    }
    return largest;
  }
}
