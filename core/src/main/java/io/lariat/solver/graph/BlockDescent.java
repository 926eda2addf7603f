package io.lariat.solver.graph;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.matrix.internal.linalg.SquareMatrices;

/** Block coordinate ascent on the dual: each column of W in turn is the answer to a lasso. */
public final class BlockDescent {
  private final GraphProblem problem;
  private final int p;
  private final double[][] s;
  private final double[][] w;
  private final double[][] betas;
  private final double[] column;
  private final ColumnLasso lasso;

  /** λ over the largest covariance. */
  private final double relativeLambda;

  /** The mean squared change of the last sweep, in units of correlation, for each column. */
  private double change = 1e-2;

  /** Finds a positive definite dual point, or refuses a problem that has none. */
  public BlockDescent(GraphProblem problem) {
    this.problem = problem;
    p = problem.size();
    s = problem.s();
    w = new double[p][p];
    betas = new double[p][p];
    column = new double[p];
    lasso = new ColumnLasso(w, problem.lambda());
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < p; i++) {
      largest = Math.max(largest, VECTORS.maxAbs(s[i], 0, i));
    }
    relativeLambda = problem.lambda() / largest;
    for (int i = 0; i < p; i++) {
      Kernels.scale(Math.max(1 - relativeLambda, 0), s[i], w[i]);
      w[i][i] = s[i][i];
    }
    if (!isDefiniteWith(-1e-11)) {
      searchForDefinite();
    }
  }

  /** Starts instead from the solution at a larger λ, drawn towards S until it is feasible. */
  public void startFrom(double[][] precision, double[][] covariance, double largerLambda) {
    double share = problem.lambda() / largerLambda;
    double[][] start = new double[p][p];
    for (int i = 0; i < p; i++) {
      Kernels.combine(share, covariance[i], 1 - share, s[i], start[i]);
    }
    boolean definite = Double.isFinite(SquareMatrices.logDeterminant(start));
    for (int i = 0; i < p && definite; i++) {
      System.arraycopy(start[i], 0, w[i], 0, p);
      Kernels.scale(-1 / precision[i][i], precision[i], betas[i]);
      betas[i][i] = 0;
    }
  }

  public GraphProblem.Estimate solve() {
    // A certificate costs two factorisations, so it waits until the sweeps have nearly settled.
    double trigger = problem.tolerance();
    for (int iteration = 1; ; iteration++) {
      sweep();
      if (change <= trigger || iteration % 50 == 0 || problem.isLast(iteration)) {
        GraphProblem.Estimate estimate = problem.certify(precision(), w, iteration);
        if (estimate.convergence().converged() || problem.isLast(iteration)) {
          return problem.orDiagonal(estimate);
        }
        trigger = change / 4;
      }
    }
  }

  private void sweep() {
    // Where S is singular, W's least eigenvalue is about λ, and a larger error could make it
    // negative.
    double limit =
        Math.clamp(1e-6 * Math.min(change, relativeLambda * relativeLambda), 1e-30, 1e-9);
    double squares = 0;
    for (int j = 0; j < p; j++) {
      Cancellation.check();
      lasso.solve(j, s[j], betas[j], limit * w[j][j], column);
      column[j] = w[j][j];
      for (int i = 0; i < p; i++) {
        double moved = column[i] - w[j][i];
        squares += moved * moved / (s[i][i] * s[j][j]);
        w[i][j] = column[i];
      }
      System.arraycopy(column, 0, w[j], 0, p);
    }
    change = squares / p;
  }

  private double[][] precision() {
    double[][] theta = new double[p][p];
    for (int j = 0; j < p; j++) {
      double diagonal = 1 / (w[j][j] - Kernels.dot(w[j], betas[j]));
      theta[j][j] = diagonal;
      for (int i = 0; i < p; i++) {
        if (betas[j][i] != 0) {
          theta[j][i] -= betas[j][i] * diagonal / 2;
          theta[i][j] = theta[j][i];
        }
      }
    }
    return theta;
  }

  /** For an indefinite S: inflates the diagonal, and deflates it as the sweeps make room. */
  private void searchForDefinite() {
    double inflation = 1;
    while (!isDefiniteWith(inflation) && inflation < 1e9) {
      inflation *= 2;
    }
    for (int round = 0; round < 60 && inflation > 1e-9 && inflation < 1e9; round++) {
      setInflation(inflation);
      for (int k = 0; k < 3; k++) {
        sweep();
      }
      if (isDefiniteWith(-1e-11)) {
        return;
      }
      double cut = inflation;
      while (cut > 1e-3 * inflation && !isDefiniteWith(inflation - cut)) {
        cut /= 2;
      }
      inflation = cut > 1e-3 * inflation ? inflation - 0.9 * cut : 0;
    }
    throw new IllegalArgumentException(
        "there is no solution at lambda = "
            + problem.lambda()
            + ": no positive definite matrix lies that close to the covariance matrix");
  }

  /** Tests W with S's diagonal times 1 + inflation, and leaves S's own diagonal in place. */
  private boolean isDefiniteWith(double inflation) {
    setInflation(inflation);
    boolean definite = Double.isFinite(SquareMatrices.logDeterminant(w));
    setInflation(0);
    return definite;
  }

  private void setInflation(double inflation) {
    for (int i = 0; i < p; i++) {
      w[i][i] = s[i][i] * (1 + inflation);
    }
  }
}
