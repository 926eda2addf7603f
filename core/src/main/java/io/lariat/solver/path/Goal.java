package io.lariat.solver.path;

/** The gap that one solve of the Newton model is to reach, and whether it still can. */
final class Goal {
  private static final int MOST_CHECKS = 20_000;
  private static final int MOST_IDLE_CHECKS = 12;

  private final NewtonModel model;
  private final Objective.Shape shape;
  private double target;
  private double gap;
  private double best;
  private int checks;
  private int idle;

  Goal(NewtonModel model, Objective.Shape shape) {
    this.model = model;
    this.shape = shape;
  }

  void begin(double target) {
    this.target = target;
    best = Double.POSITIVE_INFINITY;
    checks = 0;
    idle = 0;
  }

  double target() {
    return target;
  }

  /** The gap as last measured, or +∞ after {@link #abandon}. */
  double gap() {
    return gap;
  }

  void abandon() {
    gap = Double.POSITIVE_INFINITY;
  }

  /** Measures the gap from the model's slopes, which must be up to date. */
  void measure() {
    // A loss with no known floor has no gap, but any positive level still measures the model's.
    gap =
        Certificate.gap(
            model, shape == Objective.Shape.UNKNOWN ? model.scale * model.scale : model.loss());
  }

  /** Measures, and says whether to stop: the target is met, or the caller is interrupted. */
  boolean isReached() {
    measure();
    return gap <= target || Thread.currentThread().isInterrupted();
  }

  /** Whether rounding is all that moves the point, given the last sweep's change. */
  boolean isOutOfReach(double change) {
    double noise = model.slopeNoise();
    idle = change > noise * noise || gap < best / 2 ? 0 : idle + 1;
    best = Math.min(best, gap);
    return idle >= MOST_IDLE_CHECKS || ++checks >= MOST_CHECKS;
  }
}
