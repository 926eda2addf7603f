package io.lariat.loss.joint;

import io.lariat.loss.family.Regularity;

/**
 * A loss that is never negative, as a function of all the linear predictors: K arrays with an entry
 * for each row. It holds scratch space, and serves one fit.
 */
public interface Likelihood {
  /**
   * The loss at one point.
   *
   * @param value the loss
   * @param size the sum of the sizes of its terms, which bounds its rounding
   * @param residualNorm a bound on √(Σ r² / w), and on the same for the terms that cancel in r
   */
  record Value(double value, double size, double residualNorm) {}

  int predictors();

  /** The rows' weights, which sum to 1. */
  double[] weights();

  Regularity regularity();

  /** Also writes the derivatives. */
  Value evaluate(double[][] eta, double[][] residuals);

  /** A Hessian, which is not yet at any point. */
  Curvature newCurvature();

  /**
   * The size of a change in η, by the measure in which the Hessian changes at most e-fold a unit.
   */
  double reach(double[][] change);

  /** The part of that reach which would in the end raise the loss. */
  double ascent(double[][] change);

  /** The most that the reach can be, as a multiple of the largest change in one predictor alone. */
  default double reachOfOne() {
    return 1;
  }

  /** The length of the longest sum that it takes in order, rather than in blocks. */
  default int longestSum() {
    return 0;
  }
}
