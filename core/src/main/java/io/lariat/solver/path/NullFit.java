package io.lariat.solver.path;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.family.Regularity;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.Convergence;
import io.lariat.solver.path.datafit.Expansion;
import io.lariat.solver.path.newton.ProximalNewton;
import io.lariat.solver.path.newton.Tolerance;
import io.lariat.solver.path.quadratic.QuadraticModel;

/**
 * The fit before any penalised term enters.
 *
 * @param objective the loss with only the intercepts
 * @param tolerance the problem's tolerance, in the units of that loss
 * @param convergence how the fit of all the unpenalised terms ended
 */
record NullFit(double objective, Tolerance tolerance, Convergence convergence) {
  /** The user's limit is for each λ, and every λ depends on this fit. */
  private static final int MOST_ITERATIONS = 500;

  /** Fits the intercepts, and then the other unpenalised terms, as closely as rounding allows. */
  static NullFit of(PathProblem problem, QuadraticModel model, ProximalNewton newton) {
    WorkingSet set = model.set;
    Regularity regularity = model.certification();
    double[] start = new double[set.capacity()];
    for (int block = 0; block < problem.intercepts().size(); block++) {
      set.add(block);
      start[block] = problem.intercepts().get(block);
    }
    newton.startAt(start);
    double first = Require.finite("the loss of the model without features", model.loss());
    Convergence fit =
        newton.solve(tolerance(model, first, 0).withShare(Tolerance.FINEST), MOST_ITERATIONS);
    if (fit.objective() < first / 2 && regularity.isNonNegative()) {
      // The start was poor, so a share of its loss was too loose a tolerance.
      fit =
          newton.solve(
              tolerance(model, fit.objective(), 0).withShare(Tolerance.FINEST), MOST_ITERATIONS);
    }
    double objective = fit.objective();
    Tolerance tolerance = tolerance(model, objective, newton.rounding());
    for (int block = 0; block < set.all.count(); block++) {
      if (set.all.factors()[block] == 0) {
        set.add(block);
      }
    }
    if (set.size() > problem.intercepts().size()) {
      newton.begin(0, false);
      newton.fixAliasedColumns(model.point.toArray());
      fit = newton.solve(tolerance.withShare(Tolerance.FINEST), MOST_ITERATIONS);
    }
    return new NullFit(objective, tolerance.withShare(share(problem, objective)), fit);
  }

  /** The tolerance is a share of the whole objective, which a negative constant makes smaller. */
  private static double share(PathProblem problem, double loss) {
    double ratio = 1 + problem.datafit().constant() / loss;
    double asked = problem.tolerance();
    // It never asks for what rounding hides, as it would of a null objective of 0.
    return ratio > 0 && ratio < 1
        ? Math.max(asked * ratio, Math.min(asked, Tolerance.FINEST))
        : asked;
  }

  /** For a model whose centre has about this loss, and a gap that its rounding could explain. */
  private static Tolerance tolerance(QuadraticModel model, double loss, double rounding) {
    Regularity regularity = model.certification();
    Expansion at = model.expansion();
    double size = Math.abs(loss);
    if (regularity == Regularity.UNKNOWN) {
      // The two agree for least squares. For a loss in other units, only the second is a gradient.
      double unit = Math.clamp(Math.sqrt(2 * size), 1e-3 * at.residualNorm(), at.residualNorm());
      return new Tolerance(1, unit, Math.sqrt(rounding), false);
    }
    // Where the loss is a difference of terms that cancel, a share of it may be less than their
    // error.
    double cancelled =
        at.loss().error() - model.datafit.geometry().rounding() * Math.abs(at.loss().value());
    double floor = Math.max(rounding, 10 * cancelled);
    double pearson = at.residualNorm() * at.residualNorm() / at.totalCurvature();
    if (!regularity.isNonNegative() && size < 1e-9 * pearson && Double.isFinite(pearson)) {
      floor = Math.max(floor, Tolerance.FINEST * pearson);
    }
    return new Tolerance(1, size, floor, regularity.isNonNegative());
  }
}
