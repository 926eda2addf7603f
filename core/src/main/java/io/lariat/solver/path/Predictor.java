package io.lariat.solver.path;

import io.lariat.kernel.internal.ScalarUpdates;
import java.util.Arrays;

/**
 * Improves the first Newton step at a new λ by the error that the first step made at the last one.
 * Along an even grid those errors are nearly equal.
 */
final class Predictor {
  private final NewtonModel model;
  private final double[] predicted;
  private final double[] correction;
  private double lambda;
  private double ratio;
  private boolean comparable;

  Predictor(NewtonModel model) {
    this.model = model;
    predicted = new double[model.point.length];
    correction = new double[model.point.length];
  }

  void begin(double next) {
    double nextRatio = next / lambda;
    boolean usable = comparable && Math.abs(nextRatio - ratio) < 0.01;
    for (int k = 0; usable && k < model.set.size; k++) {
      correction[k] = predicted[k] != 0 ? model.point[k] - predicted[k] : 0;
    }
    if (!usable) {
      Arrays.fill(correction, 0, model.set.size, 0);
    }
    lambda = next;
    ratio = nextRatio;
    comparable = false;
  }

  /**
   * Writes the point to try next.
   *
   * @param first whether this is the first step at this λ
   * @param hessianJumps whether a stale Hessian is being replaced, which changes the error
   */
  void propose(double[] trial, boolean first, boolean hessianJumps) {
    WorkingSet set = model.set;
    System.arraycopy(model.point, 0, trial, 0, set.size);
    comparable = (comparable || first) && !hessianJumps;
    for (int k = 0; first && k < set.size; k++) {
      double x = model.point[k];
      predicted[k] = x;
      if (x * (x + correction[k]) > 0) {
        trial[k] = ScalarUpdates.clamp(x + correction[k], set.lower[k], set.upper[k]);
      }
    }
  }
}
