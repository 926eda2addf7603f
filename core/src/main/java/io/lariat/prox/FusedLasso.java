package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.kernel.internal.support.Pool;
import io.lariat.kernel.internal.support.Require;

/**
 * λ₁ Σ |xⱼ| + λ₂ Σ |xⱼ₊₁ − xⱼ|. With λ₁ = 0 it is the total variation. The prox finds the taut
 * string in linear time, and then soft-thresholds.
 */
public final class FusedLasso implements Norm {
  /** A sum that is this share of its terms is rounding error. */
  private static final double BALANCE = 1e-14;

  private final double lambda1;
  private final double lambda2;
  private final Pool<Knots> scratch = new Pool<>();

  /** For λ₁, λ₂ ≥ 0. */
  public FusedLasso(double lambda1, double lambda2) {
    this.lambda1 = Require.nonNegative("lambda1", lambda1);
    this.lambda2 = Require.nonNegative("lambda2", lambda2);
  }

  @Override
  public double value(double[] x) {
    double variation = 0;
    for (int j = 1; j < x.length; j++) {
      variation += Math.abs(x[j] - x[j - 1]);
    }
    return lambda1 * Kernels.l1Norm(x) + lambda2 * variation;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    int n = Operands.check(x, step, out);
    if (n > 0) {
      Knots spare = scratch.take();
      Knots knots = spare == null || spare.lows.length < n ? new Knots(n) : spare;
      knots.smooth(x, step * lambda2, out);
      scratch.give(knots);
    }
    Kernels.softThreshold(out, step * lambda1, out);
  }

  @Override
  public double feasibleScale(double[] v) {
    return lambda1 > 0 ? Operands.searchScale(this, v) : scaleForVariation(v);
  }

  /** The total variation's dual ball holds the v that sum to 0, with partial sums within ±λ₂. */
  private double scaleForVariation(double[] v) {
    double sum = 0;
    double largest = 0;
    for (double entry : v) {
      largest = Math.max(largest, Math.abs(sum));
      sum += entry;
    }
    boolean balanced = Math.abs(sum) <= BALANCE * Kernels.l1Norm(v);
    return balanced ? Operands.scaleWithin(largest, lambda2) : 0;
  }

  /**
   * The derivative of the least cost of the entries so far, as a function of the next entry. It is
   * piecewise linear and clipped to ±λ, and each knot holds the change in its slope and its
   * intercept.
   */
  private static final class Knots {
    final double[] places;
    final double[] slopes;
    final double[] intercepts;

    // By entry: where the clipping begins. The best entry is the next one, clipped to that range.
    final double[] lows;
    final double[] highs;
    int first;
    int end;

    Knots(int n) {
      places = new double[2 * n];
      slopes = new double[2 * n];
      intercepts = new double[2 * n];
      lows = new double[n];
      highs = new double[n];
    }

    void smooth(double[] y, double lambda, double[] out) {
      int last = y.length - 1;
      first = y.length;
      end = y.length;
      for (int j = 0; j < last; j++) {
        double outer = j == 0 ? 0 : lambda;
        lows[j] = clipBelow(-y[j] - outer, -lambda);
        highs[j] = clipAbove(-y[j] + outer, lambda);
      }
      out[last] = clipBelow(-y[last] - (last == 0 ? 0 : lambda), 0);
      for (int j = last - 1; j >= 0; j--) {
        out[j] = ScalarUpdates.clamp(out[j + 1], lows[j], highs[j]);
      }
    }

    /** Finds where the derivative, whose leftmost piece has this intercept, reaches a level. */
    private double clipBelow(double leftmost, double level) {
      double slope = 1;
      double intercept = leftmost;
      for (; first < end && slope * places[first] + intercept < level; first++) {
        slope += slopes[first];
        intercept += intercepts[first];
      }
      return put(--first, (level - intercept) / slope, slope, intercept - level);
    }

    /** The same from the right. It leaves the knot that {@link #clipBelow} has just made. */
    private double clipAbove(double rightmost, double level) {
      double slope = 1;
      double intercept = rightmost;
      for (; end > first + 1 && slope * places[end - 1] + intercept > level; end--) {
        slope -= slopes[end - 1];
        intercept -= intercepts[end - 1];
      }
      return put(end++, (level - intercept) / slope, -slope, level - intercept);
    }

    private double put(int index, double place, double slope, double intercept) {
      places[index] = place;
      slopes[index] = slope;
      intercepts[index] = intercept;
      return place;
    }
  }
}
