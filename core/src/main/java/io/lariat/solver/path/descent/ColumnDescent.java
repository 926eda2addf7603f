package io.lariat.solver.path.descent;

import io.lariat.solver.path.certificate.Certificate;
import io.lariat.solver.path.hessian.Form;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Minimises the quadratic model by coordinate descent alone, through the columns. Measuring the gap
 * there costs a pass, so it learns how small a sweep's change must be before that is worth trying.
 */
public final class ColumnDescent {
  private final QuadraticModel model;
  private final Cycle general;
  private Optional<Cycle> tiles = Optional.empty();
  private boolean hasSoughtTiles;
  private final StoppingRule rule;
  private final DualRepair repair;
  private final Consumer<Class<?>> observer;

  /** The share of the wanted gap that a repair may be expected to leave. It falls as they fail. */
  private double repairable;

  /** The gap at the last check, or what stands for it in the choice of the next one. */
  private double remaining;

  // The sweeps of this descent and its repairs, and how many bring the Hessian's form up for
  // review.
  private int sweeps;
  private int nextReview;

  /** The gap to expect, for each unit of √change. */
  private double gapPerChange;

  /** Whether a descent has been slow, which shows that the columns are correlated. */
  private boolean correlated;

  public ColumnDescent(
      QuadraticModel model,
      CoordinateSweep sweep,
      StoppingRule rule,
      Certificate certificate,
      Consumer<Class<?>> observer) {
    this.model = model;

    this.rule = rule;
    repair = new DualRepair(model, certificate);
    this.observer = observer;
    general = new CursorCycle(model, sweep, repair);
  }

  /**
   * Descends until the rule stops it. The result is empty if the Hessian is to change its form
   * first.
   *
   * @param guessed whether the point is a guess along the path
   * @param inexact whether the model is only approximate, so that a long step need not be precise
   */
  public Optional<SolveResult> run(boolean guessed, boolean inexact) {
    double target = rule.target();
    repairable = Tuning.REPAIRABLE;
    sweeps = 0;
    nextReview = Tuning.SWEEPS_PER_MATRIX;
    Cycle cycle = choose();
    double fall = cycle.begin(guessed);
    double best = Double.POSITIVE_INFINITY;
    boolean accelerated = false;
    boolean trusted = true;
    for (int round = 1, waited = 1; !isDueForReview() || !changesForm(cycle); round++, waited++) {
      correlated |= round > Tuning.QUICK_SWEEPS || cycle.isAlwaysAccelerated();
      if (correlated && trusted && !accelerated) {
        cycle.restartAcceleration();
      }
      accelerated = correlated && trusted;
      double change = cycle.sweep(accelerated);

      fall += change;
      if (inexact && fall > Tuning.ROUGH_GAP * target && change < Tuning.ROUGH_SHARE * fall) {
        cycle.store();
        return Optional.of(SolveResult.ROUGH);
      }
      boolean promising = cycle.leavesGradient() || gapPerChange * Math.sqrt(change) <= target;
      if (promising || waited >= Tuning.LONGEST_WAIT) {
        waited = 0;
        cycle.store();

        // Rounding builds up in a cursor that is only ever moved, and most in one that was
        // combined.
        model.recomputeGradient();
        boolean met = isMet(cycle);
        learn(change, met);
        if (met || rule.isOutOfReach(change)) {
          return Optional.of(met ? SolveResult.SOLVED : SolveResult.STALLED);
        }
        // Anderson's steps need not descend. Plain sweeps do, so they take over after any that did
        // not.
        double objective = model.objective();
        trusted = objective <= best + model.errors.ofLoss();
        best = Math.min(best, objective);
        cycle.load();
      }
      if (accelerated) {
        cycle.accelerate();
      }
    }
    return Optional.empty();
  }

  private Cycle choose() {
    if (!hasSoughtTiles && model.hessian().form() == Form.IMPLICIT) {
      tiles = TileCycle.of(model);
      hasSoughtTiles = true;
    }
    model.hessian().surrogate().ifPresent(each -> observer.accept(each.getClass()));
    if (tiles.isEmpty() || model.set.isBounded()) {
      return general;
    }
    observer.accept(TileCycle.class);
    return tiles.get();
  }

  private boolean isDueForReview() {
    return ++sweeps >= nextReview;
  }

  private boolean changesForm(Cycle cycle) {
    nextReview = sweeps + Tuning.SWEEPS_PER_MATRIX;
    cycle.store();
    return model.chooser.changesForm(sweeps, model.hessian());
  }

  /** Whether the rule is met, by the dual point as it is or by a repaired one. */
  private boolean isMet(Cycle cycle) {
    boolean met = rule.isMet();
    remaining = rule.gap();
    if (!repair.applies() || cycle.leavesGradient()) {
      return met;
    }

    double expected = Math.max(repair.expectedGap(), Double.MIN_NORMAL);
    if (!met && expected <= repairable * rule.target()) {
      observer.accept(DualRepair.class);
      sweeps += cycle.repair(repair.slack(rule.target()));
      met = rule.isMet();
      if (!met) {
        model.dualStep.drop();
        repairable = Math.min(repairable, expected / rule.target()) / 2;
      }
    }
    remaining = Math.min(remaining, expected / repairable);
    return met;
  }

  /**
   * It errs on the side of one sweep too many, since a check that fails costs as much as a sweep.
   */
  private void learn(double change, boolean met) {
    if (change > 0 && Double.isFinite(remaining)) {
      double seen = 1.15 * remaining / Math.sqrt(change);
      gapPerChange = met && gapPerChange > 0 ? Math.sqrt(gapPerChange * seen) : seen;
    }
  }
}
