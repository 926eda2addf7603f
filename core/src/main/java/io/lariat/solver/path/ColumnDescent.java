package io.lariat.solver.path;

/**
 * Minimises the Newton model by coordinate descent alone, through the columns. Measuring the gap
 * there costs a pass, so it learns how small a sweep's change must be before that is worth trying.
 */
final class ColumnDescent {
  /** The share of the gap that is spent on the sweep's margin; set by PathBenchmark. */
  private static final double MARGIN_SHARE = 0.6;

  /** However large the changes are, it measures after this many sweeps. */
  private static final int LONGEST_WAIT = 16;

  /** Overshooting shortens a descent through nearly orthogonal columns; set by PathBenchmark. */
  private static final double OVERSHOOT = 1.15;

  /**
   * A descent that takes more sweeps than this is through correlated columns, and is accelerated.
   */
  private static final int QUICK = 10;

  /** A cycle through correlated columns spirals, and undershooting damps that. */
  private static final double UNDERSHOOT = 0.6;

  private final CoordinateSweep sweep;
  private final Anderson anderson;
  private final Goal goal;

  /** A line search on the true objective would refuse the last steps towards a margin. */
  private final double marginShare;

  /** The gap to expect, for each unit of √change. */
  private double gapPerChange;

  ColumnDescent(NewtonModel model, CoordinateSweep sweep, Goal goal, Objective.Shape shape) {
    this.sweep = sweep;
    this.goal = goal;
    anderson = new Anderson(model);
    marginShare = shape.certifiesModel() ? MARGIN_SHARE : 0;
  }

  /**
   * Descends to the goal, and returns false if the sweeps run out first.
   *
   * @param guessed whether the point is a guess along the path
   * @param inexact whether the model is only approximate, so that a long step need not be precise
   */
  boolean run(Hessian hessian, boolean guessed, boolean inexact, int mostSweeps) {
    double target = goal.target();
    anderson.forget();
    sweep.relax(OVERSHOOT);
    sweep.aimFor(marginShare * target);
    double fall = guessed ? sweep.runNewest(hessian) : 0;
    for (int round = 1; round < mostSweeps; round++) {
      if (round > QUICK) {
        sweep.relax(UNDERSHOOT);
        anderson.record(hessian);
      }
      double change = sweep.run(hessian, false);
      fall += change;
      if (inexact && fall > 30 * target && change < 1e-2 * fall) {
        goal.abandon();
        return true;
      }
      if (Integer.bitCount(round) == 1) {
        sweep.aimFor(marginShare * target); // The penalty may have grown.
      }
      boolean promising = gapPerChange * Math.sqrt(change) <= target;
      if (promising || round % LONGEST_WAIT == 0) {
        hessian.updateSlopes();
        if (goal.isReached()) {
          gapPerChange = promising ? 0.95 * gapPerChange : 0;
          return true;
        }
        if (goal.isOutOfReach(change)) {
          return true;
        }
        if (promising && change > 0) {
          gapPerChange = 1.5 * target / Math.sqrt(change);
        }
      }
    }
    return false;
  }
}
