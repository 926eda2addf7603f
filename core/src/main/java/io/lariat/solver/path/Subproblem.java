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

  /**
   * The share of a gap that descent through the columns spends on a margin; set by PathBenchmark.
   */
  private static final double MARGIN_SHARE = 0.6;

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

  /** Measuring through the columns costs a pass, so it waits for √change to reach target / this. */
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
    if (!isImplicit() || !descendThroughColumns(target, inexact)) {
      solveOnMatrix(target);
    }
    guessed = false;
  }

  /** Returns false if it has replaced the Hessian with a matrix instead. */
  private boolean descendThroughColumns(double target, boolean inexact) {
    sweep.aimFor(objective.shape().certifiesModel() ? MARGIN_SHARE * target : 0);
    double fall = guessed ? sweep.runNewest(hessian) : 0;
    var stall = new Stall();
    for (int round = 1; !gaveUpOnColumns(round); round++) {
      double change = sweep.run(hessian, false);
      fall += change;
      if (inexact && fall > 30 * target && change < 1e-2 * fall) {
        gap = Double.POSITIVE_INFINITY;
        return true;
      }
      boolean promising = gapPerChange * Math.sqrt(change) <= target;
      if (promising || round % 16 == 0) {
        hessian.updateSlopes();
        boolean done = isDone(target);
        if (promising && change > 0) {
          gapPerChange = done ? 0.95 * gapPerChange : 1.5 * target / Math.sqrt(change);
        }
        if (done || stall.after(change, round)) {
          return true;
        }
      }
    }
    return false;
  }

  private void solveOnMatrix(double target) {
    sweep.aimExactly();
    if (guessed) {
      // Admitting the features that the guess shows entering usually saves a Newton step.
      sweep.run(hessian, true);
    }
    var stall = new Stall();
    for (int round = 1; ; round++) {
      boolean stepped = newton != null && newton.tryStep();
      if (guessed && round == 1 && !stepped) {
        // Rounding would build up in slopes that were only ever extrapolated.
        hessian.updateSlopes();
      }
      double change = stepped ? 0 : sweep.run(hessian, false);
      if (isDone(target)) {
        return;
      }
      if (stall.after(stepped ? sweep.run(hessian, !set.penalty.isGrouped()) : change, round)) {
        hessian.updateSlopes();
        gap = measure();
        return;
      }
    }
  }

  private boolean isDone(double target) {
    gap = measure();
    return gap <= target || Thread.currentThread().isInterrupted();
  }

  /** Notices when rounding is all that moves the point. */
  private final class Stall {
    private double best = Double.POSITIVE_INFINITY;
    private int idle;

    boolean after(double change, int round) {
      double noise = model.slopeNoise();
      idle = change > noise * noise || gap < best / 2 ? 0 : idle + 1;
      best = Math.min(best, gap);
      return idle >= MOST_IDLE_ROUNDS || round >= MOST_ROUNDS;
    }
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
