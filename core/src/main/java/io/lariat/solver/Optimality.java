package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.SmoothFunction;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.L1Norm;
import io.lariat.prox.ProximalOperator;

/** Checks of any point, however it was found. */
public final class Optimality {
  /**
   * As the step falls to 0, the gradient mapping tends to the least subgradient of f + g. This is a
   * share of the natural step.
   */
  private static final double SMALL_STEP = 1e-5;

  /** The point 0 has no rounding error, so any step that is short enough will do there. */
  private static final double STEP_FROM_ZERO = 1e-50;

  private final SmoothPlusProx problem;
  private final Stationarity stationarity;
  private final double[] gradient;

  Optimality(SmoothPlusProx problem, Stationarity stationarity) {
    this.problem = problem;
    this.stationarity = stationarity;
    gradient = new double[problem.dimension];
  }

  /**
   * The largest violation of the optimality conditions −∇f(x) ∈ ∂g(x). For the ℓ₁ norm those are
   * ∇ⱼf = −λ sign xⱼ on the support and |∇ⱼf| ≤ λ off it. For any other operator it is measured
   * through the prox, with a step that moves x by about 10⁻⁵ of its length.
   */
  public static double violation(SmoothFunction f, ProximalOperator g, double[] x) {
    Require.length("x", x.length, f.dimension());
    var problem = new SmoothPlusProx(f, g);
    return new Optimality(problem, new Stationarity(problem)).violationAt(x);
  }

  /**
   * An upper bound on f(x) + g(x) − the optimum, or +∞ unless g is a {@link KnownConjugate}. It
   * takes one gradient or a few. Where no multiple of the gradient is a dual point, as with a cone
   * or unpenalised coordinates, it takes two for each coordinate, if there are at most 2,000.
   */
  public static double dualityGap(SmoothFunction f, ProximalOperator g, double[] x) {
    Require.length("x", x.length, f.dimension());
    var problem = new SmoothPlusProx(f, g);
    var gap = new DualityGap(problem);
    double plain = gap.at(x);
    return gap.lacksDualPoint() ? gap.tighten(x, new Stationarity(problem).at(x)) : plain;
  }

  double violationAt(double[] x) {
    if (problem.g instanceof L1Norm norm) {
      problem.f.valueAndGradient(x, gradient);
      for (int j = 0; j < x.length; j++) {
        double threshold = j < problem.penalised ? norm.threshold(j) : 0;
        gradient[j] =
            x[j] == 0
                ? ScalarUpdates.shrink(gradient[j], threshold)
                : gradient[j] + Math.copySign(threshold, x[j]);
      }
      return Kernels.maxNorm(gradient);
    }
    double natural = stationarity.at(x).naturalStep();
    if (natural == 0) {
      return Kernels.maxNorm(stationarity.mapping(stationarity.size() == 0 ? STEP_FROM_ZERO : 1));
    }
    double step = SMALL_STEP * natural;
    double violation = Kernels.maxNorm(stationarity.mapping(step));
    // What the short step cannot tell from its own rounding error, a longer one can.
    return violation > 10 * Stationarity.resolution(stationarity.size(), step)
        ? violation
        : Kernels.maxNorm(stationarity.mapping(1e3 * step));
  }
}
