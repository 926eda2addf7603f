package io.lariat.solver.path;

import io.lariat.kernel.internal.ScalarUpdates;
import java.util.Arrays;

/** Guesses the solution at a new λ from those at the last two. */
final class Predictor {
  private final NewtonModel model;
  private final WorkingSet set;

  // The solution before the last, and how many positions it had.
  private final double[] earlierPoint;
  private final double[] earlierSlope;
  private int earlierSize;

  private final double[] line;

  // The last λ's first Newton step, and how far that fell short of its solution.
  private final double[] firstStep;
  private final double[] shortfall;
  private boolean comparable;

  private double lambda;
  private double drop;
  private double stride;

  Predictor(NewtonModel model) {
    this.model = model;
    set = model.set;
    earlierPoint = new double[model.point.length];
    earlierSlope = new double[model.point.length];
    line = new double[model.point.length];
    firstStep = new double[model.point.length];
    shortfall = new double[model.point.length];
  }

  /** Moves on to a new λ, while the model's point is still the last one's solution. */
  void begin(double next) {
    stride = (lambda - next) / drop;
    drop = lambda - next;
    lambda = next;
    boolean usable = comparable && isEven();
    for (int k = 0; usable && k < set.size; k++) {
      shortfall[k] = firstStep[k] != 0 ? model.point[k] - firstStep[k] : 0;
    }
    if (!usable) {
      Arrays.fill(shortfall, 0, set.size, 0);
    }
    comparable = false;
  }

  private boolean isEven() {
    return drop > 0 && stride > 0.7 && stride < 1.3;
  }

  /**
   * Moves the point along the line through the last two solutions, stopping each coordinate at 0
   * and at its bounds. A quadratic's slopes lie on such a line too, which saves computing them.
   *
   * @return whether it moved
   */
  boolean extrapolate(Hessian hessian, boolean quadratic) {
    boolean even = isEven();
    int known = earlierSize;
    earlierSize = set.size;
    double t = even ? stride : 0;
    for (int k = 0; k < set.size; k++) {
      double x = model.point[k];
      double slope = model.slope[k];
      line[k] = x + t * (x - earlierPoint[k]);
      model.point[k] = set.confine(k, x, line[k]);
      model.slope[k] = slope + t * (slope - earlierSlope[k]);
      earlierPoint[k] = x;
      earlierSlope[k] = slope;
    }
    if (even) {
      hessian.followGuess(line, known, quadratic);
    }
    return even;
  }

  /**
   * Writes the next centre to try: the model's point, and for the first step at a λ the shortfall
   * of the last λ's first step too. Along an even grid those are nearly equal.
   *
   * @param hessianJumps whether a stale Hessian is being replaced, which changes the shortfall
   */
  void propose(double[] trial, boolean first, boolean hessianJumps) {
    System.arraycopy(model.point, 0, trial, 0, set.size);
    comparable = (comparable || first) && !hessianJumps;
    for (int k = 0; first && k < set.size; k++) {
      double x = model.point[k];
      firstStep[k] = x;
      if (x * (x + shortfall[k]) > 0) {
        trial[k] = ScalarUpdates.clamp(x + shortfall[k], set.lower[k], set.upper[k]);
      }
    }
  }
}
