package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.prox.FusedLasso;
import io.lariat.prox.KnownConjugate;
import java.util.Arrays;

/** Upper bounds on f(x) + g(x) − the optimum, for the points of one run. */
final class DualityGap {
  /** A gradient that must be scaled down this far to be a dual point says nothing of x. */
  private static final double USELESS_SCALE = 1e-8;

  private final SmoothPlusProx problem;
  private final double[] gradient;
  private final double[] other;
  private final double[] moved;

  /** A direction along which g is constant, so that a dual point is orthogonal to it; or 0. */
  private final double[] free;

  /** The best lower bound on the optimum that {@link #tighten} has found. */
  private double floor = Double.NEGATIVE_INFINITY;

  private boolean lacksDualPoint;

  DualityGap(SmoothPlusProx problem) {
    this.problem = problem;
    gradient = new double[problem.dimension];
    other = new double[problem.dimension];
    moved = new double[problem.dimension];
    free = new double[problem.dimension];
    Arrays.fill(free, problem.penalised, free.length, 1);
    if (!problem.f.hasIntercept() && problem.g instanceof FusedLasso) {
      Arrays.fill(moved, 1);
      Arrays.fill(free, problem.penalty(moved) == 0 ? 1 : 0);
    }
  }

  /**
   * f lies above its tangent, level + u·y, and above its lower bound. So it lies above any mixture
   * of the two, and minimising that with g gives s · level + (1 − s) · bound − g*(−s u).
   */
  double at(double[] x) {
    if (!(problem.g instanceof KnownConjugate g)) {
      return Double.POSITIVE_INFINITY;
    }
    double value = problem.f.valueAndGradient(x, gradient);
    double level = flatten(x, value - Kernels.dot(gradient, x));
    double[] v = problem.head(gradient);
    Kernels.scale(-1, v, v);
    double s = g.feasibleScale(v);
    Kernels.scale(s, v, v);
    double bound = s * level + (s < 1 ? (1 - s) * problem.f.lowerBound() : 0) - g.conjugate(v);
    lacksDualPoint = s < USELESS_SCALE || !Double.isFinite(bound);
    double gap = value + problem.penalty(x) - (bound > floor ? bound : floor);
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.max(gap, 0);
  }

  /** Whether the gradient at the last point gave no dual point that depends on it. */
  boolean lacksDualPoint() {
    return lacksDualPoint;
  }

  /** The gap at x after a search for a {@link SubgradientMixture}, which later points keep. */
  double tighten(double[] x, Stationarity there) {
    double step = there.naturalStep() > 0 ? there.naturalStep() : 1 / problem.f.lipschitz();
    double bound = SubgradientMixture.lowerBound(problem, x, step > 0 && step < 1e300 ? step : 1);
    floor = Math.max(floor, bound);
    return at(x);
  }

  /**
   * Mixes the tangent with one from across the best point along the free direction, so that its
   * derivative that way is 0. Returns the mixture's level.
   */
  private double flatten(double[] x, double level) {
    double derivative = Kernels.dot(gradient, free);
    if (derivative == 0) {
      return level;
    }
    double first = Math.copySign(1e-12 * Kernels.maxNorm(x), derivative);
    for (double distance = first == 0 ? 1e-12 * derivative : first;
        Math.abs(distance) < 1e100 && distance != 0; ) {
      Kernels.combine(1, x, -distance, free, moved);
      double otherLevel = problem.f.valueAndGradient(moved, other) - Kernels.dot(other, moved);
      double across = Kernels.dot(other, free);
      if (Math.signum(across) * Math.signum(derivative) <= 0) {
        double share = derivative / (derivative - across);
        Kernels.combine(1 - share, gradient, share, other, gradient);
        return (1 - share) * level + share * otherLevel;
      }
      // Twice as far as the secant's root, if the derivative has fallen enough to give one.
      double root = derivative / (derivative - across);
      distance *= root > 0 ? Math.min(2 * root, 1e4) : 1e4;
    }
    return Double.NEGATIVE_INFINITY;
  }
}
