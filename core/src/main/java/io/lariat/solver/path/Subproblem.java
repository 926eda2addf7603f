package io.lariat.solver.path;

import io.lariat.matrix.internal.design.Design;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the Newton model. Coordinate descent finds the support and Newton's method solves on
 * it. The Hessian is a matrix when that pays, and is otherwise applied through the columns.
 */
final class Subproblem {
  /** The largest working set whose Hessian and factor are ever stored: 270 MB in all. */
  static final int LARGEST_GRAM = 4096;

  private final Objective objective;
  private final NewtonModel model;
  private final WorkingSet set;
  private final CoordinateSweep sweep;
  private final Goal goal;
  private final ColumnDescent descent;
  private Hessian hessian;
  private @Nullable SupportSolver newton;

  /** Whether coordinate descent through the columns has proved too slow on this problem. */
  private boolean illConditioned;

  /** Whether the point is a guess that no solve has improved yet. */
  private boolean guessed;

  Subproblem(Objective objective, NewtonModel model) {
    this.objective = objective;
    this.model = model;
    set = model.set;
    sweep = new CoordinateSweep(model);
    goal = new Goal(model, objective.shape());
    descent = new ColumnDescent(model, sweep, goal, objective.shape());
    hessian = create(wantsGram());
  }

  boolean isImplicit() {
    return hessian instanceof ImplicitHessian;
  }

  /** The model's own gap after the last solve, or +∞ if that was a rough one. */
  double gap() {
    return goal.gap();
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

  /** {@link Objective#keepDual} for the step to the model's point. */
  double keepDual(int index) {
    return hessian.keepDual(index);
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
    goal.begin(target);
    if (objective.shape() == Objective.Shape.NON_NEGATIVE) {
      // The tangent proves nothing until these are exact, and any other move disturbs them.
      sweep.settleUnpenalised(hessian);
      if (goal.isReached()) {
        return;
      }
    }
    // Once the sweeps have cost as much as building a matrix would, it builds one.
    int mostSweeps = gramFits() ? 30 + set.size / 8 : Integer.MAX_VALUE;
    if (isImplicit() && !descent.run(hessian, guessed, inexact, mostSweeps)) {
      illConditioned = true;
      extend(0);
    }
    if (!isImplicit()) {
      solveOnMatrix();
    }
    guessed = false;
  }

  private void solveOnMatrix() {
    SupportSolver support = Objects.requireNonNull(newton);
    sweep.relax(1);
    sweep.aimFor(0);
    if (guessed) {
      // Admitting the features that the guess shows entering usually saves a Newton step.
      sweep.run(hessian, true);
    }
    double change;
    do {
      boolean stepped = support.tryStep();
      if (guessed && !stepped) {
        // Rounding would build up in slopes that were only ever extrapolated.
        hessian.updateSlopes();
      }
      guessed = false;
      change = stepped ? 0 : sweep.run(hessian, false);
      if (goal.isReached()) {
        return;
      }
      change = stepped ? sweep.run(hessian, !set.penalty.isGrouped()) : change;
    } while (!goal.isOutOfReach(change));
    hessian.updateSlopes();
    goal.measure();
  }

  private boolean wantsGram() {
    Optional<Design> design = objective.rows().map(RowObjective::design);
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
      return new ImplicitHessian(objective.rows().orElseThrow(), model);
    }
    var matrix = new GramHessian(objective, model);
    newton =
        set.penalty.isGrouped()
            ? new GroupNewton(model, matrix)
            : new ActiveSetNewton(model, matrix);
    return matrix;
  }
}
