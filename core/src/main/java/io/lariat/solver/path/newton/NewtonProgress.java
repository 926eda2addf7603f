package io.lariat.solver.path.newton;

import io.lariat.solver.path.quadratic.QuadraticModel;

/** What the Newton steps at one λ have achieved, and how closely the next must solve its model. */
final class NewtonProgress {
  /** After an idle step. The model's gap can be smaller than the true one. */
  private static final double IDLE_TIGHTENING = 1e-3;

  /** After a step that gains a little, for the same reason. */
  private static final double SLOW_TIGHTENING = 0.1;

  private final QuadraticModel model;
  private double bestObjective = Double.POSITIVE_INFINITY;
  private double bestGap = Double.POSITIVE_INFINITY;
  private double gap = Double.POSITIVE_INFINITY;
  private int idle;
  private int slow;

  NewtonProgress(QuadraticModel model) {
    this.model = model;
  }

  void noteGap(double latest) {
    gap = latest;
  }

  /** Takes in a step, given the gap that is wanted. */
  void record(boolean moved, double target) {
    double objective = model.objective();
    boolean improved =
        moved && (gap < 0.9 * bestGap || objective < bestObjective - model.errors.ofCentreLoss());
    idle = improved ? 0 : idle + 1;
    // A loss that is nearly flat has a gap of first order in the gradient's error, and its model's
    // gap is of second order.
    boolean crawls = gap > bestGap / 2 && objective > bestObjective - target / 100;
    slow += improved && crawls && !model.certification().certifiesModel() ? 1 : 0;
    bestObjective = Math.min(bestObjective, objective);
    bestGap = Math.min(bestGap, gap);
  }

  /** The steps since the objective fell by more than rounding, or the gap fell by a tenth. */
  int idle() {
    return idle;
  }

  /** The share of its usual gap that the next solve of the model may leave. */
  double tightening() {
    return Math.pow(IDLE_TIGHTENING, idle) * Math.pow(SLOW_TIGHTENING, Math.min(slow, 6));
  }
}
