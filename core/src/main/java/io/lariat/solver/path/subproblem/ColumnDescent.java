package io.lariat.solver.path.subproblem;

import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Optional;

/**
 * Minimises the quadratic model by coordinate descent alone, through the columns. Measuring the gap
 * there costs a pass, so it learns how small a sweep's change must be before that is worth trying.
 */
final class ColumnDescent {
  private final CoordinateSweep sweep;
  private final Anderson anderson;
  private final StoppingRule rule;

  /** The gap to expect, for each unit of √change. */
  private double gapPerChange;

  ColumnDescent(QuadraticModel model, CoordinateSweep sweep, StoppingRule rule) {
    this.sweep = sweep;
    this.rule = rule;
    anderson = new Anderson(model);
  }

  /**
   * Descends until the rule stops it. The result is empty if the sweeps run out first.
   *
   * @param guessed whether the point is a guess along the path
   * @param inexact whether the model is only approximate, so that a long step need not be precise
   */
  Optional<Subproblem.Outcome> run(
      Hessian hessian, boolean guessed, boolean inexact, int mostSweeps) {
    double target = rule.target();
    anderson.forget();
    sweep.relax(Tuning.OVERSHOOT);
    double fall = guessed ? sweep.runNewest(hessian) : 0;
    for (int round = 1; round < mostSweeps; round++) {
      if (round > Tuning.QUICK_SWEEPS) {
        sweep.relax(Tuning.UNDERSHOOT);
        anderson.record(hessian);
      }
      double change = sweep.run(hessian);
      fall += change;
      if (inexact && fall > 30 * target && change < 1e-2 * fall) {
        return Optional.of(Subproblem.Outcome.ROUGH);
      }
      boolean promising = gapPerChange * Math.sqrt(change) <= target;
      if (promising || round % Tuning.LONGEST_WAIT == 0) {
        hessian.updateGradient();
        if (rule.isMet()) {
          gapPerChange = promising ? 0.95 * gapPerChange : 0;
          return Optional.of(Subproblem.Outcome.SOLVED);
        }
        if (rule.isOutOfReach(change)) {
          return Optional.of(Subproblem.Outcome.STALLED);
        }
        if (promising && change > 0) {
          gapPerChange = 1.5 * target / Math.sqrt(change);
        }
      }
    }
    return Optional.empty();
  }
}
