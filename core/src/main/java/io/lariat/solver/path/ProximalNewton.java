package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.Require;
import io.lariat.solver.Status;
import java.util.Arrays;

/**
 * Minimises the objective over the working set, for one λ after another: solve the Newton model,
 * certify its minimiser, and otherwise move the centre there by a line search. The Hessian is kept
 * across steps and values of λ while it serves, so that a λ costs about one pass over the rows.
 */
final class ProximalNewton {
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A pass over the rows costs about as much as this many columns of a Hessian. */
  private static final int COLUMNS_PER_PASS = 40;

  private final Objective objective;
  private final Objective.Shape shape;
  private final WorkingSet set;
  private final NewtonModel model;
  private final Subproblem subproblem;
  private final Predictor predictor;

  private final double[] trial;
  private int known;
  private int maxIterations = 200;

  /** Passes beyond the first for each λ since the Hessian was taken. */
  private int wastedPasses;

  private int iterations;
  private double gap;
  private double reach;
  private int dualIndex;
  private boolean dualIsKept;
  private boolean isNewLambda;

  /** Starts at the given intercept, if the set holds one, and at 0 otherwise. */
  ProximalNewton(Objective objective, NewtonModel model, double intercept) {
    this.objective = objective;
    this.model = model;

    shape = objective.shape();
    set = model.set;
    subproblem = new Subproblem(objective, model);
    predictor = new Predictor(model);
    trial = new double[set.slots.length];
    known = set.size;
    Arrays.fill(model.centre, 0, known, intercept);
    model.value = objective.evaluate(set, model.centre, true, model.gradient);
    Require.finite("the loss of the model without features", model.value);
    subproblem.restart(true);
    model.scale =
        Math.sqrt(2 * Math.abs(model.value)) + (shape == Objective.Shape.QUADRATIC ? 0 : 1);
  }

  /** Begins a λ, whose dual will be kept under the given index. */
  void begin(double lambda, int dualIndex) {
    this.dualIndex = dualIndex;
    predictor.begin(lambda);
    isNewLambda = true;
    model.setLambda(lambda);
    iterations = 0;
  }

  void limitIterations(int limit) {
    maxIterations = limit;
  }

  int iterations() {
    return iterations;
  }

  /** The gap of the model's point over the working set; for an unknown loss, +∞. */
  double gap() {
    return gap;
  }

  /** Has the objective keep the dual that certifies the point, and returns its index. */
  int keepDual() {
    if (!dualIsKept) {
      reach = subproblem.keepDual(dualIndex);
      dualIsKept = true;
    }
    return dualIndex;
  }

  /** Runs until the gap, or for an unknown loss the gradient mapping, is at most the tolerance. */
  Status solve(double tolerance) {
    takeInNewSlots();
    dualIsKept = false;
    if (isNewLambda) {
      isNewLambda = false;
      predict();
    }
    if (shape == Objective.Shape.QUADRATIC) {
      iterations++;
      subproblem.solve(tolerance / 2, false);
      gap = subproblem.gap();
      return gap <= tolerance ? Status.CONVERGED : Status.STALLED;
    }
    double lastCurvature = Double.POSITIVE_INFINITY;
    for (int runaway = 0; !Thread.currentThread().isInterrupted(); ) {
      if (shape != Objective.Shape.SELF_CONCORDANT && centreError() <= tolerance) {
        return Status.CONVERGED;
      }
      if (iterations >= maxIterations) {
        return endAtCentre(Status.ITERATION_LIMIT);
      }
      iterations++;
      subproblem.solve(tolerance * (shape == Objective.Shape.UNKNOWN ? 1e-4 : 0.8), true);
      double q = model.curvatureAlongStep();
      if (shape == Objective.Shape.SELF_CONCORDANT && Double.isFinite(subproblem.gap())) {
        if (certifies(q, tolerance)) {
          return Status.CONVERGED;
        }
        runaway = isRunningAway(q) ? runaway + 1 : 0;
        if (runaway == 3) {
          return endAtCentre(Status.NO_OPTIMUM);
        }
      }
      if (!moveCentre(needsNewHessian(q > lastCurvature / 20))) {
        return endAtCentre(Status.STALLED);
      }
      lastCurvature = q;
    }
    return endAtCentre(Status.CANCELLED);
  }

  private void predict() {
    boolean quadratic = shape == Objective.Shape.QUADRATIC;
    if (!shape.certifiesModel()) {
      return; // These are certified at the centre, so the point must start there.
    }
    // Through the columns, evaluating the guess costs less than improving it on the old model.
    if (subproblem.predict(predictor, quadratic) && !quadratic && subproblem.isImplicit()) {
      iterations++;
      moveCentre(true);
    }
  }

  private void takeInNewSlots() {
    if (set.size > known) {
      objective.gradient(set, known, model.gradient);
      subproblem.extend(known);
      known = set.size;
    }
  }

  /** Measures the centre itself, through the loss's tangent there. */
  private double centreError() {
    if (shape == Objective.Shape.UNKNOWN) {
      gap = Double.POSITIVE_INFINITY;
      return Certificate.gradientMappingNorm(model);
    }
    gap = Certificate.gap(model, model.value);
    return gap;
  }

  private Status endAtCentre(Status status) {
    subproblem.restart(false);
    dualIsKept = false;
    centreError();
    return status;
  }

  /** Bounds the error of the model's minimiser without evaluating it. */
  private boolean certifies(double q, double tolerance) {
    double drift = objective.drift();
    double room = tolerance - subproblem.gap();
    reach = objective.reachBound(set, model.step());
    boolean boundFails = Certificate.modelError(q, drift, reach) > room;
    if (boundFails && Certificate.modelError(q, drift, Math.sqrt(q)) <= room) {
      keepDual();
    }
    gap = subproblem.gap() + Certificate.modelError(q, drift, reach);
    return gap <= tolerance;
  }

  /**
   * Whether steps gain almost nothing, yet still move some η a long way, with nothing to stop them.
   */
  private boolean isRunningAway(double q) {
    boolean unpenalised = model.l1 + model.l2 == 0;
    for (int block = 0; block < set.blocks; block++) {
      unpenalised |= set.factors[block] == 0 && set.slots[set.starts[block]] > 0;
    }
    return unpenalised
        && objective.drift() == 0
        && q <= 1e-10 * model.scale * model.scale
        && reach >= 0.5;
  }

  /** Pays for a new Hessian once the old one has wasted as much. */
  private boolean needsNewHessian(boolean slow) {
    wastedPasses += iterations > 1 ? 1 : 0;
    return slow
        || shape != Objective.Shape.SELF_CONCORDANT
        || subproblem.isImplicit()
        || objective.drift() > 2
        || wastedPasses > set.size / COLUMNS_PER_PASS;
  }

  /** Backtracks from the model's minimiser until the objective falls enough. */
  private boolean moveCentre(boolean refresh) {
    double penalty = model.penalty(model.centre);
    double before = model.value + penalty;
    double expected = Math.min(model.linearChange() + model.penalty(model.point) - penalty, 0);
    double slack = 1e-13 * Math.abs(before) + objective.noise();
    dualIsKept = false;
    wastedPasses = refresh ? 0 : wastedPasses;
    // Through the columns the first step is only the guess, whose shortfall does not repeat.
    predictor.propose(
        trial, iterations == 1 && !subproblem.isImplicit(), refresh && objective.drift() > 0);
    for (double t = 1; t > 1e-20; t /= 2) {
      double value = objective.evaluate(set, trial, refresh, model.gradient);
      if (value + model.penalty(trial) <= before + SUFFICIENT_DECREASE * t * expected + slack) {
        model.value = value;
        System.arraycopy(trial, 0, model.centre, 0, set.size);
        subproblem.restart(refresh);
        return true;
      }
      VECTORS.combine(1, model.centre, t / 2, model.step(), trial, 0, set.size);
    }
    model.value = objective.evaluate(set, model.centre, true, model.gradient);
    subproblem.restart(true);
    return false;
  }
}
