package io.lariat.solver.path.lanes;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import io.lariat.solver.path.certificate.Inequalities;
import io.lariat.solver.path.datafit.Geometry;
import io.lariat.solver.path.quadratic.RoundingErrors;

/**
 * The duality gap of a lane's proposal, from its point and its dual point alone, in doubles. It
 * trusts nothing that the floats found. docs/theory.md derives it.
 */
final class LaneCertificate {
  private final LaneProducts products;

  // By column: the dual point's negated gradient is within radii of v.
  private final double[] v;
  private final double[] radii;
  private final double[][] scratch;

  LaneCertificate(LaneProducts products, int columns, int rows) {
    this.products = products;
    v = new double[columns];
    radii = new double[columns];
    scratch = new double[1][rows];
  }

  /** Takes the intercept's step, which makes a lane's dual point sum to 0 but for rounding. */
  static void centre(Lane lane) {
    double[] u = lane.residuals[0];
    if (lane.problem.hasIntercept) {
      Kernels.axpy(-VECTORS.sum(u, 0, u.length) / lane.totalCurvature, lane.h, u);
    }
  }

  /** For a lane whose η and gradients have been found. It is CONVERGED only if it earns that. */
  Convergence of(Lane lane) {
    LaneProblem problem = lane.problem;
    double rounding = problem.geometry.rounding();
    double[] u = lane.residuals[0];
    double size = Kernels.l1Norm(u);
    // Some u + t h with |t| at most this sums to exactly 0.
    double shift =
        problem.hasIntercept
            ? (Math.abs(VECTORS.sum(u, 0, u.length)) + rounding * size) / lane.totalCurvature
            : 0;
    double entryError = rounding * Kernels.maxNorm(u) + shift * Kernels.maxNorm(lane.h);
    readGradient(lane, entryError);
    double lambda = lane.goal.lambda();
    double s = problem.penalty.feasibleScale(problem.set, lambda, lane.point, v, radii);
    double penaltyGap = problem.penalty.fenchelGap(problem.set, lambda, lane.point, v, radii, s);

    Likelihood.Value loss = problem.loss.evaluate(lane.eta, scratch, 0, u.length);
    double objective = loss.loss() + lane.penalty(lane.point);
    double target = lane.goal.tolerance().target(objective, 0);
    double gap =
        Math.max(penaltyGap, 0)
            + rounding * objective
            + 2
                * etaError(lane)
                * (size + Kernels.l1Norm(scratch[0]) + lane.totalCurvature * etaError(lane));
    gap += gap <= target ? lossGap(lane, loss.loss(), s, shift) : 0;
    return new Convergence(
        gap <= target ? Status.CONVERGED : Status.STALLED,
        lane.iterations,
        objective,
        gap,
        Double.POSITIVE_INFINITY);
  }

  /** How far any η of the model that is returned can be from the lane's. */
  private double etaError(Lane lane) {
    Geometry geometry = lane.problem.geometry;
    return RoundingErrors.PRODUCT_ROUNDING
        * (geometry.offset()
            + geometry.responseCentre()
            + Math.abs(lane.point[v.length])
            + VECTORS.weightedAbs(lane.problem.spans, lane.point, 0, v.length));
  }

  /** The loss's Fenchel gap is convex in t, so it is largest at one end of t's interval. */
  private double lossGap(Lane lane, double loss, double s, double shift) {
    Likelihood likelihood = lane.problem.loss;
    double[] u = lane.residuals[0];
    if (lane.problem.isQuadratic()) {
      Kernels.axpy(-1, u, scratch[0]);
      double squares =
          VECTORS.weightedSquares(lane.problem.inverseWeights, scratch[0], 0, u.length);
      return Inequalities.leastSquaresGap(loss, Math.sqrt(squares) + shift, s);
    }
    double largest = 0;
    for (int sign = -1; sign <= (shift > 0 ? 1 : -1); sign += 2) {
      Kernels.combine(1, u, sign * shift, lane.h, scratch[0]);
      largest = Math.max(largest, likelihood.fenchelGap(lane.eta, loss, scratch, s, 0, u.length));
    }
    return largest;
  }

  private void readGradient(Lane lane, double entryError) {
    LaneProblem problem = lane.problem;
    for (int c = 0; c < v.length; c++) {
      v[c] = -products.gradient(c, lane) * problem.inverseUnits[c];
      radii[c] = entryError * problem.columns.size(c) * problem.inverseUnits[c];
    }
  }
}
