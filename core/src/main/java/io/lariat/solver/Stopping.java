package io.lariat.solver;

import io.lariat.kernel.Kernels;

/** Applies a {@link Stop} to one run, and notices when it can never be met. */
final class Stopping {
  /** The rules that cost a gradient are checked this seldom. */
  static final int CHECK_PERIOD = 10;

  /** The default rule waits until an iteration moves x by less than this share of its length. */
  private static final double SETTLED = 1e-7;

  /** A point this much shorter than the start may be on its way to an optimum of 0. */
  private static final double VANISHED = 1e-12;

  private final Stop stop;
  private final SmoothPlusProx problem;
  private final double[] x;
  private final double[] previous;
  private final double startLength;
  private final Stationarity stationarity;
  private final Optimality optimality;
  private final DualityGap gap;
  private double firstObjective = Double.POSITIVE_INFINITY;
  private double lastObjective = Double.POSITIVE_INFINITY;

  /** The least that the rule has measured, and what that was at the last review. */
  private double least = Double.POSITIVE_INFINITY;

  private double leastAtReview = Double.POSITIVE_INFINITY;

  /** A step's norm must be under this before the point is worth examining again. */
  private double worthExamining = Double.POSITIVE_INFINITY;

  private int nextReview = 2 * CHECK_PERIOD;
  private int nextTightening;

  /** For a run whose point is x, which is now at the start. */
  Stopping(Stop stop, SmoothPlusProx problem, double[] x) {
    this.stop = stop;
    this.problem = problem;
    this.x = x;
    previous = x.clone();
    startLength = Kernels.l2Norm(x);
    stationarity = new Stationarity(problem);
    optimality = new Optimality(problem, stationarity);
    gap = new DualityGap(problem);
  }

  /** Says whether the run ends at this iteration, and why. */
  Termination check(int iteration, double objective, double stepSize, double stepNorm) {
    firstObjective = Double.isFinite(firstObjective) ? firstObjective : objective;
    boolean due = iteration % CHECK_PERIOD == 0 && Double.isFinite(objective);
    boolean met =
        switch (stop.rule) {
          case OBJECTIVE ->
              Math.abs(objective - lastObjective)
                  < stop.tolerance * Math.max(Math.abs(objective), Double.MIN_NORMAL);
          case STEP -> note(stepNorm) <= stop.tolerance && isResolved(stepSize, stepNorm);
          case RELATIVE -> isWithinTolerance(stepSize, note(stepNorm));
          case KKT -> due && note(optimality.violationAt(x)) <= stop.tolerance;
          case GAP -> due && note(gap.at(x)) <= allowedGap(objective);
        };
    lastObjective = objective;
    if (met) {
      return Termination.CONVERGED;
    }
    return due && iteration >= nextReview && stop.mayStall()
        ? review(iteration, stepSize)
        : Termination.RUNNING;
  }

  private double note(double measure) {
    least = measure < least ? measure : least;
    return measure;
  }

  /** A start too near to 0 to ask for more than rounding allows gives way to the objective now. */
  private double allowedGap(double objective) {
    double allowed = stop.tolerance * Math.abs(firstObjective);
    return allowed >= 1e-14 * Math.abs(objective)
        ? allowed
        : Math.max(allowed, stop.tolerance * Math.abs(objective));
  }

  /** Whether a short step is short because the gradient mapping is, and not by rounding. */
  private boolean isResolved(double stepSize, double stepNorm) {
    if (Stationarity.resolution(Kernels.l2Norm(x), stepSize) <= stop.tolerance) {
      return true;
    }
    if (!(stepNorm < worthExamining)) {
      return false;
    }
    worthExamining = stepNorm;
    return stationarity.at(x).mappingNorm(stepSize)
        <= stop.tolerance + stationarity.rounding(stepSize);
  }

  private boolean isWithinTolerance(double stepSize, double stepNorm) {
    Kernels.axpy(-1, x, previous);
    boolean settled = Kernels.l2Norm(previous) <= SETTLED * Kernels.l2Norm(x);
    System.arraycopy(x, 0, previous, 0, x.length);
    if (!settled || !(stepNorm < worthExamining)) {
      return false;
    }
    worthExamining = Math.min(stationarity.at(x).tolerance(), stepNorm / 2);
    return stationarity.isWithinTolerance(stepSize);
  }

  /**
   * Asks whether the run is stuck. Reviews grow further apart, so they cost little, and a slow run
   * is judged over a long stretch.
   */
  private Termination review(int iteration, double stepSize) {
    nextReview = iteration + 2 * CHECK_PERIOD + iteration / 4;
    worthExamining = Double.POSITIVE_INFINITY;
    boolean idle = !(least < 0.99 * leastAtReview);
    leastAtReview = least;
    boolean solved = stationarity.at(x).isWithinTolerance(stepSize);
    Termination termination =
        switch (stop.rule) {
          case GAP -> reviewGap(iteration, solved, idle);
          case RELATIVE -> reviewDefault(stepSize, solved, idle);
          default -> Termination.RUNNING;
        };
    return termination == Termination.RUNNING && idle ? diagnose(stepSize) : termination;
  }

  private Termination reviewGap(int iteration, boolean solved, boolean idle) {
    // Waiting as long as the search takes keeps it from ruling the run's time.
    boolean worthSearching =
        solved ? idle : iteration >= Math.max(nextTightening, problem.dimension);
    if (gap.lacksDualPoint() && worthSearching) {
      nextTightening = 2 * iteration;
      note(gap.tighten(x, stationarity));
    }
    double now = gap.at(x);
    double rounding = stationarity.roundingOfObjective();
    // A run that starts at an optimum of 0 has nothing to take a share of.
    if (now <= allowedGap(lastObjective) || Math.max(now, Math.abs(firstObjective)) <= rounding) {
      return Termination.CONVERGED;
    }
    return solved && idle && gap.lacksDualPoint() && now > 100 * rounding
        ? Termination.NO_DUAL_POINT
        : Termination.RUNNING;
  }

  private Termination reviewDefault(double stepSize, boolean solved, boolean idle) {
    return (idle && (solved || stationarity.isGradientRounding(stepSize)))
            || approachesOptimalZero(stepSize)
        ? Termination.CONVERGED
        : Termination.RUNNING;
  }

  /** A point on its way to 0 never settles to a share of its own length, so 0 itself is judged. */
  private boolean approachesOptimalZero(double stepSize) {
    if (!(Kernels.l2Norm(x) < VANISHED * startLength)) {
      return false;
    }
    boolean optimal = stationarity.at(new double[x.length]).isWithinTolerance(stepSize);
    stationarity.at(x);
    return optimal;
  }

  private Termination diagnose(double stepSize) {
    double mapping = stationarity.mappingNorm(stepSize);
    if (mapping <= stationarity.rounding(stepSize)) {
      return Termination.ROUNDING;
    }
    return mapping <= Stationarity.resolution(Kernels.l2Norm(x), stepSize)
        ? Termination.SHORT_STEP
        : Termination.RUNNING;
  }

  double gapAt(double[] point) {
    return gap.at(point);
  }

  double mappingNormAt(double[] point, double stepSize) {
    return stationarity.at(point).mappingNorm(stepSize);
  }
}
