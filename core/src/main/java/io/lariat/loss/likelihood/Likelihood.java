package io.lariat.loss.likelihood;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.loss.family.Regularity;

/**
 * A convex loss as a function of all the linear predictors, offsets included: K arrays with an
 * entry for each row. Threads may work on different ranges of rows at once. It holds scratch space,
 * and serves one fit at a time.
 */
public interface Likelihood {
  /**
   * The loss of some rows.
   *
   * @param loss the loss
   * @param size the sum of the sizes of its terms, which bounds its rounding
   * @param squares a bound on Σ r² / w for the residuals r, and for any terms that cancel in them
   */
  record Value(double loss, double size, double squares) {}

  int predictors();

  /** The rows' weights, as shares of the total. */
  double[] weights();

  Regularity regularity();

  /** Whether it is no sum over rows. Then every range must be all of them. */
  default boolean couplesRows() {
    return false;
  }

  /** What the objective has beyond this loss, whatever η is. */
  default double constant() {
    return 0;
  }

  /** Also writes the derivatives, which are called the residuals. */
  Value evaluate(double[][] eta, double[][] residuals, int from, int to);

  /** A Hessian, which is not yet at any point. */
  Curvature newCurvature();

  /** A Hessian that is 0 only along the changes that the loss ignores at every η. */
  default Curvature neutralCurvature() {
    Curvature atZero = newCurvature();
    atZero.moveTo(Memory.vectors(predictors(), weights().length), 0, 0, weights().length);
    return atZero;
  }

  /**
   * The size of a change in η, by the measure in which the Hessian changes at most e-fold a unit.
   * It may clear the change in the rows of weight 0.
   */
  double reach(double[][] change, int from, int to);

  /** The part of that reach, over all the rows, which would in the end raise the loss. */
  double ascent(double[][] change);

  /** The most that the reach can be, as a multiple of the largest change in one predictor alone. */
  default double reachOfOne() {
    return 1;
  }

  /**
   * An upper bound on f(η) + f*(s u) − s u·η, given f(η). It is +∞ if f* is not known. It may
   * overwrite u.
   */
  default double fenchelGap(double[][] eta, double loss, double[][] u, double s, int from, int to) {
    return Double.POSITIVE_INFINITY;
  }

  /** 1 / w, which is finite even for a weight of 0. */
  static double[] inverses(double[] weights) {
    double[] result = new double[weights.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = 1 / Math.max(weights[i], 1e-300);
    }
    return result;
  }
}
