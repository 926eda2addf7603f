package io.lariat.solver.path;

import io.lariat.matrix.internal.Design;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the Newton model. Coordinate descent finds the support and Newton's method solves on
 * it. The Hessian is a matrix when that pays, and is otherwise applied through the columns.
 */
final class Subproblem {
  /** The largest working set whose Hessian and factor are ever stored: 270 MB in all. */
  private static final int LARGEST_GRAM = 4096;

  private static final int MOST_ROUNDS = 20_000;
  private static final int MOST_IDLE_ROUNDS = 12;

  private final Objective objective;
  private final NewtonModel model;
  private final WorkingSet set;
  private final CoordinateSweep sweep;
  private Hessian hessian;
  private @Nullable SupportSolver newton;

  /** Whether coordinate descent through the columns has proved too slow on this problem. */
  private boolean illConditioned;

  /** The ratio of gap to √change when descent through the columns was last measured. */
  private double gapPerChange;

  /** Whether the point is a guess that no solve has improved yet. */
  private boolean guessed;

  private double gap;

  Subproblem(Objective objective, NewtonModel model) {
    this.objective = objective;
    this.model = model;
    set = model.set;
    sweep = new CoordinateSweep(model);
    hessian = create(wantsGram());
  }

  boolean isImplicit() {
    return hessian instanceof ImplicitHessian;
  }

  /** The model's own gap after the last solve, or +∞ if that was a rough one. */
  double gap() {
    return gap;
  }

  /**
   * Takes in the positions from {@code from} on. From 0, it takes the objective's new reference.
   */
  void extend(int from) {
    if (wantsGram() == isImplicit()) {
      hessian = create(wantsGram());
      hessian.extend(0);
      return;
    }
    hessian.extend(from);
    if (from == 0 && newton != null) {
      newton.forget();
    }
  }

  /** Moves the point to a guess at a new λ's solution, if there is one. */
  boolean predict(Predictor predictor, boolean quadratic) {
    guessed = predictor.extrapolate(hessian, quadratic);
    return guessed;
  }

  /** Puts the point back at the centre. */
  void restart(boolean refreshed) {
    System.arraycopy(model.centre, 0, model.point, 0, set.size);
    if (refreshed) {
      extend(0);
    } else {
      hessian.follow();
    }
  }

  /**
   * Moves the point until the model's gap is at most the target, or rounding stops it.
   *
   * @param inexact whether the model is only approximate, so that a long step need not be precise
   */
  void solve(double target, boolean inexact) {
    if (objective.shape() == Objective.Shape.NON_NEGATIVE) {
      // The tangent proves nothing until these are exact, and any other move disturbs them.
      sweep.settleUnpenalised(hessian);
      gap = measure();
      if (gap <= target) {
        return;
      }
    }
    if (guessed && !isImplicit()) {
      // Admitting the features that the guess shows entering usually saves a Newton step.
      sweep.run(hessian, true);
    }
    double fall = 0;
    double best = Double.POSITIVE_INFINITY;
    for (int round = 1, idle = 0; round < MOST_ROUNDS && idle < MOST_IDLE_ROUNDS; round++) {
      boolean stepped = newton != null && newton.tryStep();
      if (guessed && !stepped && !isImplicit()) {
        // Rounding would build up in slopes that were only ever extrapolated.
        hessian.updateSlopes();
      }
      guessed = false;

      double change = stepped ? 0 : sweep.run(hessian, false);
      if (isImplicit()) {
        fall += change;
        if (inexact && fall > 30 * target && change < 1e-2 * fall) {
          gap = Double.POSITIVE_INFINITY;
          return;
        }
        if (gaveUpOnColumns(round)
            || (gapPerChange * Math.sqrt(change) > target && round % 16 != 0)) {
          continue;
        }
        hessian.updateSlopes();
      }
      gap = measure();
      if (isImplicit() && change > 0) {
        gapPerChange = gap / Math.sqrt(change);
      }
      if (gap <= target || Thread.currentThread().isInterrupted()) {
        return;
      }
      if (stepped) {
        change = sweep.run(hessian, !set.penalty.isGrouped());
      }
      double noise = model.slopeNoise();
      idle = change > noise * noise || gap < best / 2 ? 0 : idle + 1;
      best = Math.min(best, gap);
    }
    hessian.updateSlopes();
    gap = measure();
  }

  /** A loss with no known floor has no gap, but any positive level still measures the model's. */
  private double measure() {
    return Certificate.gap(
        model,
        objective.shape() == Objective.Shape.UNKNOWN ? model.scale * model.scale : model.loss());
  }

  /** Switches to a matrix once the sweeps have cost as much as building one would. */
  private boolean gaveUpOnColumns(int sweeps) {
    if (sweeps < 30 + set.size / 8 || !gramFits()) {
      return false;
    }
    illConditioned = true;
    extend(0);
    return true;
  }

  private boolean wantsGram() {
    Optional<Design> design = objective.design();
    if (design.isEmpty()) {
      return true;
    }
    boolean cheap = !design.get().isSparse() && set.size <= 1500L + 2L * design.get().rows();
    return (cheap || illConditioned) && gramFits();
  }

  private boolean gramFits() {
    return set.size <= 256
        || (set.size <= LARGEST_GRAM
            && 96.0 * set.size * set.size < Runtime.getRuntime().maxMemory());
  }

  private Hessian create(boolean gram) {
    if (!gram) {
      newton = null;
      return new ImplicitHessian(objective.design().orElseThrow(), objective.curvatures(), model);
    }
    var matrix = new GramHessian(objective, model);
    newton =
        set.penalty.isGrouped()
            ? new GroupNewton(model, matrix)
            : new ActiveSetNewton(model, matrix);
    return matrix;
  }
}
