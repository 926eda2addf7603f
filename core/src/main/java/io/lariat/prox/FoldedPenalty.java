package io.lariat.prox;

import io.lariat.kernel.internal.ScalarUpdates;

/**
 * Σ p(|xⱼ|), where p′ falls to 0 along straight lines, so that large entries are not shrunk. It is
 * not convex: a method that uses it finds a stationary point, and has no duality gap.
 */
public abstract sealed class FoldedPenalty implements Separable permits Mcp, Scad {
  // The corners of p′, from size 0 on.
  private final double[] sizes;
  private final double[] slopes;

  FoldedPenalty(double[] sizes, double[] slopes) {
    this.sizes = sizes;
    this.slopes = slopes;
  }

  /** p at a size ≥ 0. */
  public final double value(double size) {
    double area = 0;
    for (int k = 1; k < sizes.length && size > sizes[k - 1]; k++) {
      double end = Math.min(size, sizes[k]);
      area += (end - sizes[k - 1]) * (slopes[k - 1] + derivative(end)) / 2;
    }
    return area;
  }

  /** p′ at a size ≥ 0, from the right. */
  public final double derivative(double size) {
    for (int k = 1; k < sizes.length; k++) {
      if (size < sizes[k]) {
        return slopes[k - 1] + curvature(k) * (size - sizes[k - 1]);
      }
    }
    return 0;
  }

  @Override
  public final double value(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += value(Math.abs(entry));
    }
    return sum;
  }

  /** A long step makes the problem non-convex, so the best point of each piece is compared. */
  @Override
  public final double prox(int index, double x, double step) {
    double size = Math.abs(x);
    double best = Math.max(size, sizes[sizes.length - 1]);
    for (int k = sizes.length - 1; k > 0; k--) {
      double bend = 1 + step * curvature(k);
      double candidate =
          bend > 0
              ? ScalarUpdates.clamp(
                  sizes[k - 1] + (size - sizes[k - 1] - step * slopes[k - 1]) / bend,
                  sizes[k - 1],
                  sizes[k])
              : sizes[k - 1];
      // On a convex piece its own stationary point wins outright, so that rounding cannot decide.
      boolean better =
          candidate < sizes[k]
              && ((best == sizes[k] && bend > 0)
                  || cost(candidate, size, step) <= cost(best, size, step));
      best = better ? candidate : best;
    }
    return best == 0 ? 0 : Math.copySign(best, x);
  }

  private double cost(double point, double size, double step) {
    return step * value(point) + (point - size) * (point - size) / 2;
  }

  private double curvature(int piece) {
    return sizes[piece] == sizes[piece - 1]
        ? 0
        : (slopes[piece] - slopes[piece - 1]) / (sizes[piece] - sizes[piece - 1]);
  }

  /** It is not convex. */
  @Override
  public final boolean isConvex() {
    return false;
  }
}
