package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.loss.SmoothFunction;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.L1Norm;
import io.lariat.prox.ProximalOperator;

/** Checks of any point, however it was found. */
public final class Optimality {
  /** As the step falls to 0, the gradient mapping tends to the least subgradient of f + g. */
  private static final double SMALL_STEP = 1e-5;

  private final Composite problem;
  private final double[] gradient;
  private final double[] other;
  private final double[] moved;

  Optimality(Composite problem) {
    this.problem = problem;
    gradient = new double[problem.dimension];
    other = new double[problem.dimension];
    moved = new double[problem.dimension];
  }

  /**
   * The largest violation of the optimality conditions −∇f(x) ∈ ∂g(x). For the ℓ₁ norm those are
   * ∇ⱼf = −λ sign xⱼ on the support and |∇ⱼf| ≤ λ off it. For any other operator it is measured
   * through the prox, to about 10⁻¹¹ |x|.
   */
  public static double violation(SmoothFunction f, ProximalOperator g, double[] x) {
    return new Optimality(new Composite(f, g)).violationAt(x);
  }

  /** An upper bound on f(x) + g(x) − the optimum, or +∞ unless g is a {@link KnownConjugate}. */
  public static double dualityGap(SmoothFunction f, ProximalOperator g, double[] x) {
    return new Optimality(new Composite(f, g)).gapAt(x);
  }

  double violationAt(double[] x) {
    problem.f.valueAndGradient(x, gradient);
    if (problem.g instanceof L1Norm norm) {
      for (int j = 0; j < x.length; j++) {
        double threshold = j < problem.penalised ? norm.threshold(j) : 0;
        moved[j] =
            x[j] == 0
                ? ScalarUpdates.shrink(gradient[j], threshold)
                : gradient[j] + Math.copySign(threshold, x[j]);
      }
    } else {
      problem.gradientMapping(x, gradient, SMALL_STEP, moved);
    }
    return Kernels.maxNorm(moved);
  }

  double gradientMappingNormAt(double[] x, double step) {
    problem.f.valueAndGradient(x, gradient);
    if (!Double.isFinite(Kernels.maxNorm(gradient) * step)) {
      return Double.POSITIVE_INFINITY;
    }
    problem.gradientMapping(x, gradient, step, moved);
    return Kernels.l2Norm(moved);
  }

  /**
   * f lies above its tangent, level + u·y, and above its lower bound. So it lies above any mixture
   * of the two, and minimising that with g gives s · level + (1 − s) · bound − g*(−s u).
   */
  double gapAt(double[] x) {
    if (!(problem.g instanceof KnownConjugate g)) {
      return Double.POSITIVE_INFINITY;
    }
    double value = problem.f.valueAndGradient(x, gradient);
    double level = value - Kernels.dot(gradient, x);
    if (problem.f.hasIntercept() && gradient[problem.penalised] != 0) {
      level = flattenIntercept(x, level);
    }
    double[] v = problem.head(gradient);
    Kernels.scale(-1, v, v);
    double s = g.feasibleScale(v);
    Kernels.scale(s, v, v);
    double bound = s * level + (s < 1 ? (1 - s) * problem.f.lowerBound() : 0) - g.conjugate(v);
    double gap = value + problem.penalty(x) - bound;
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.max(gap, 0);
  }

  /** Mixes the tangent with one across the best intercept, so that its derivative there is 0. */
  private double flattenIntercept(double[] x, double level) {
    int last = problem.penalised;
    double derivative = gradient[last];
    System.arraycopy(x, 0, moved, 0, x.length);
    for (double distance = 2 * derivative; Math.abs(distance) < 1e30; distance *= 8) {
      moved[last] = x[last] - distance;
      double otherLevel = problem.f.valueAndGradient(moved, other) - Kernels.dot(other, moved);
      if (other[last] * derivative <= 0) {
        double share = derivative / (derivative - other[last]);
        Kernels.combine(1 - share, gradient, share, other, gradient);
        return (1 - share) * level + share * otherLevel;
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
