package io.lariat.solver.path.newton;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.function.Consumer;

/** Moves the centre along the model's step, backtracking until the objective falls enough. */
final class LineSearch {
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final int MOST_TRIALS = 66;

  /** Far out on an exponential's tail a Newton step is all but endless, so it is cut to this. */
  private static final double LONGEST_REACH = 1e6;

  private final QuadraticModel model;
  private final WorkingSet set;
  private final double[] start;
  private final double[] direction;
  private final double[] trial;
  private final double[] taken;
  private final double[] move;

  /** The Levenberg–Marquardt damping of a kinked loss. It grows when a step is cut short. */
  private double damping = Tuning.LEAST_DAMPING;

  LineSearch(QuadraticModel model) {
    this.model = model;
    set = model.set;
    start = new double[set.capacity()];
    direction = new double[start.length];
    trial = new double[start.length];
    taken = new double[start.length];
    move = new double[start.length];
  }

  boolean isDamping() {
    return damping > Tuning.LEAST_DAMPING;
  }

  /** Makes a point the centre and the reference, whatever the objective is there. */
  void jumpTo(double[] point) {
    model.expandAt(point, null, true, damping);
    model.prepare();
  }

  /**
   * Leaves the centre where the objective is lower, and says whether it found such a place. If not,
   * the centre stays, and becomes the reference.
   *
   * @param adjustment is given the end of the step, and may move it to a better first trial
   */
  boolean run(boolean refresh, Consumer<double[]> adjustment) {
    int n = set.size();
    model.centre.copyTo(start);
    double penalty = model.penaltyAt(start);
    double before = model.expansion().loss().value() + penalty;
    double expected = Math.min(model.linearChange() + model.penaltyValue() - penalty, 0);
    double slack = 1e-13 * Math.abs(before) + model.errors.ofCentreLoss();
    model.step.copyTo(direction);
    model.point.copyTo(trial);
    adjustment.accept(trial);
    model.point.combine(-1, 1, trial, taken, 0, n);
    VECTORS.axpy(1, direction, taken, 0, n);
    System.arraycopy(taken, 0, move, 0, n);
    double raised = Math.min(100 * damping, 1);
    damping = Math.max(damping / 10, Tuning.LEAST_DAMPING);
    double longest =
        model.datafit.regularity() == Regularity.SELF_CONCORDANT
            ? LONGEST_REACH / model.errors.reachBound()
            : 1;
    double t = 1;
    for (int trials = 0; trials < MOST_TRIALS && t > 0; trials++) {
      model.expandAt(trial, move, refresh, damping);
      double value = model.expansion().loss().value() + model.penaltyAt(trial);
      // A quadratic is its own model, so only rounding could refuse its step.
      boolean exact = model.datafit.regularity() == Regularity.QUADRATIC;
      if (value
          <= before
              + SUFFICIENT_DECREASE * t * expected
              + slack
              + (exact ? model.errors.ofCentreLoss() : 0)) {
        model.prepare();
        return true;
      }
      damping = raised;
      t = Math.min(t / 2, longest);
      for (int k = 0; k < n; k++) {
        move[k] = t * direction[k] - taken[k];
        taken[k] = t * direction[k];
        trial[k] = set.clamp(k, start[k] + taken[k]);
      }
    }
    jumpTo(start);
    return false;
  }
}
