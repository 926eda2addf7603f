package io.lariat.solver.graph;

import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.SquareMatrices;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;

/**
 * Minimise −log det Θ + tr(SΘ) + λ Σ_{i≠j} |Θᵢⱼ|. Its dual maximises log det W + p over the
 * positive definite W that are within λ of S off the diagonal and equal to it on the diagonal.
 *
 * @param s the covariance matrix
 * @param lambda the penalty
 * @param tolerance the gap to reach, for each variable
 * @param maxIterations the limit on iterations
 */
public record GraphProblem(double[][] s, double lambda, double tolerance, int maxIterations) {
  /**
   * A solution.
   *
   * @param precision Θ, symmetric and positive definite
   * @param covariance the dual point W
   * @param convergence how the run ended
   */
  public record Estimate(double[][] precision, double[][] covariance, Convergence convergence) {}

  int size() {
    return s.length;
  }

  /** Measures a symmetric Θ against the feasible point nearest to W. */
  Estimate certify(double[][] precision, double[][] covariance, int iterations) {
    int p = size();
    double[][] feasible = new double[p][p];
    double objective = -SquareMatrices.logDeterminant(precision);
    for (int i = 0; i < p; i++) {
      objective +=
          Kernels.dot(s[i], precision[i]) + 2 * lambda * VECTORS.sumAbs(precision[i], 0, i);
      Kernels.combine(1, covariance[i], -1, s[i], feasible[i]);
      UPDATES.clip(feasible[i], 0, -lambda, lambda, feasible[i], 0, p);
      feasible[i][i] = 0;
      Kernels.axpy(1, s[i], feasible[i]);
    }
    double none = Double.POSITIVE_INFINITY;
    double gap = Double.isFinite(objective) ? gap(objective, precision, feasible) : none;
    Status status =
        gap <= tolerance * p
            ? Status.CONVERGED
            : Thread.currentThread().isInterrupted() ? Status.CANCELLED : Status.ITERATION_LIMIT;
    return new Estimate(
        precision, feasible, new Convergence(status, iterations, objective, gap, none));
  }

  /**
   * The primal value less the dual, plus their rounding. A factorisation moves each entry of a
   * matrix by a few ulps, which moves its log det by that times the entry of the inverse. Θ and W
   * are each other's inverses as nearly as the gap is small.
   */
  private double gap(double objective, double[][] precision, double[][] feasible) {
    double difference = Math.max(objective - SquareMatrices.logDeterminant(feasible) - size(), 0);
    double products = 0;
    for (int i = 0; i < size(); i++) {
      products += precision[i][i] * feasible[i][i];
    }
    return difference
        + 8 * Cholesky.rounding(size()) * (Math.abs(objective) + products * (1 + difference));
  }

  /** Whether a run should end at this iteration, converged or not. */
  boolean isLast(int iteration) {
    return iteration >= maxIterations || Thread.currentThread().isInterrupted();
  }

  /** The estimate if it is positive definite, and otherwise the diagonal one. */
  Estimate orDiagonal(Estimate estimate) {
    return Double.isFinite(estimate.convergence().objective())
        ? estimate
        : certify(diagonalPrecision(), estimate.covariance(), estimate.convergence().iterations());
  }

  /** The diagonal estimate, for a run that was abandoned. */
  public Estimate cancelled() {
    double objective = size();
    for (int i = 0; i < size(); i++) {
      objective += Math.log(s[i][i]);
    }
    double none = Double.POSITIVE_INFINITY;
    return new Estimate(
        diagonalPrecision(), s, new Convergence(Status.CANCELLED, 0, objective, none, none));
  }

  double[][] diagonalPrecision() {
    double[][] precision = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      precision[i][i] = 1 / s[i][i];
    }
    return precision;
  }
}
