package io.lariat.solver.path.newton;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.loss.family.Regularity;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import io.lariat.solver.path.certificate.Certificate;
import io.lariat.solver.path.certificate.Certificate.Effort;
import io.lariat.solver.path.datafit.Estimate;
import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.descent.SolveResult;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.subproblem.Subproblem;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The proximal Newton method on the working set, for one λ after another: minimise the quadratic
 * model, certify the result, and otherwise move the centre there by a line search. Each value of λ
 * takes about one pass over the rows. For least squares, a second step is iterative refinement.
 */
public final class ProximalNewton {
  /** After this many steps that improve neither the objective nor the gap, rounding has won. */
  private static final int MOST_IDLE_STEPS = 4;

  /** A step that may show separation must be this much more exact, for the other rows to stay. */
  private static final double DRIFT_TIGHTENING = 1e-6;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final QuadraticModel model;
  private final Regularity regularity;
  private final Certificate certificate;
  private final Subproblem subproblem;
  private final LineSearch lineSearch;
  private final HessianRefresh refresh;
  private final PathExtrapolation extrapolation;
  private final Separation separation;
  private final Set<Integer> aliased = new TreeSet<>();

  /** The steps taken at this λ. */
  private int iterations;

  private boolean mayDefer;

  /** The model's objective when it last had one, which no later point is far above. */
  private double knownObjective;

  public ProximalNewton(QuadraticModel model) {
    this.model = model;
    regularity = model.certification();
    certificate = new Certificate(model);
    subproblem = new Subproblem(model, certificate);
    lineSearch = new LineSearch(model);
    refresh = new HessianRefresh(model);
    extrapolation = new PathExtrapolation(model);
    separation = new Separation(model);
  }

  public Certificate certificate() {
    return certificate;
  }

  /** {@link Subproblem#uses}. */
  public Map<String, Integer> uses() {
    return subproblem.uses();
  }

  /** The coordinates that have been fixed at 0 as aliased, rising. */
  public Set<Integer> aliased() {
    return aliased;
  }

  /** The coordinates along which the loss has been found to fall for ever, rising. */
  public Set<Integer> separating() {
    return separation.coordinates();
  }

  /** Lets {@link #defersObjectives} be true from now on. The working set must be complete. */
  public void allowDeferredObjectives() {
    mayDefer = true;
  }

  /**
   * Whether a result's objective may be only the quadratic model's, for the caller to put right.
   * That saves a pass for each λ where screening does not need one.
   */
  public boolean defersObjectives() {
    return regularity == Regularity.SELF_CONCORDANT
        && mayDefer
        && model.lambda() > 0
        && separating().isEmpty()
        && refresh.isCostly();
  }

  /** Starts again from a point, by position. */
  public void startAt(double[] point) {
    lineSearch.jumpTo(point);
  }

  /** Moves on to a λ, and to a guess at its solution if that is wanted. */
  public void begin(double lambda, boolean guess) {
    iterations = 0;
    model.setLambda(lambda);
    noteObjective();
    model.prepare();
    extrapolation.begin(lambda);
    // A loss that is certified at the centre must start there.
    if (guess
        && regularity.certifiesModel()
        && subproblem.wantsGuess()
        && extrapolation.extrapolate()) {
      subproblem.noteGuess();
      if (isFactored()) {
        model.updateGradient();
      } else if (regularity != Regularity.QUADRATIC) {
        // Through the columns, evaluating the guess costs less than improving it on the old model.
        iterations++;
        moveCentre(refresh.isDue(true, lineSearch.isDamping()));
      }
    }
  }

  private boolean isFactored() {
    return model.hessian().form().isFactored();
  }

  /**
   * Fixes at 0 the columns that are aliased while nothing is penalised. If one of them has moved,
   * it starts again from the given point, by position.
   */
  public void fixAliasedColumns(double[] fallback) {
    boolean moved = false;
    for (int k : Aliasing.find(model)) {
      moved |= model.point.get(k) != 0 || model.centre.get(k) != 0;
      model.set.fix(k, 0);
      aliased.add(model.set.coordinates[k]);
    }
    if (moved) {
      startAt(fallback);
    }
  }

  /** Takes in the penalised blocks, at a λ that keeps them all at 0, and updates the gradient. */
  public void prepareForPenalty() {
    model.setLambda(Double.MAX_VALUE);
    model.prepare();
    model.recomputeGradient();
  }

  /** The point as it is, if it meets the tolerance already. */
  public Optional<Convergence> certifyAsItIs(Tolerance tolerance) {
    model.prepare();
    model.recomputeGradient();
    return certify(tolerance, Effort.QUICK).result;
  }

  /** Runs until the gap, or for a loss without one the gradient mapping, meets the tolerance. */
  public Convergence solve(Tolerance tolerance, int maxIterations) {
    noteObjective();
    model.prepare();
    refresh.beginSolve();
    var progress = new NewtonProgress(model);
    boolean thorough = false;
    // On the way to infinity the gradient is soon as small as at an optimum, but the steps stay
    // long.
    boolean drifting = false;
    while (!Cancellation.isRequested()) {
      if (!regularity.certifiesModel()) {
        Check check =
            certify(tolerance, thorough || progress.idle() > 0 ? Effort.THOROUGH : Effort.QUICK);
        if (check.result.isPresent() && !drifting) {
          return check.result.get();
        }
        progress.noteGap(check.gap);
      }
      if (iterations >= maxIterations) {
        return end(tolerance, Status.ITERATION_LIMIT);
      }
      iterations++;
      SolveResult result = takeStep(tolerance, progress, drifting);
      drifting = !model.penalty.isConvex() && isDrifting();
      thorough = result == SolveResult.STALLED;
      if (regularity.certifiesModel() && result != SolveResult.ROUGH) {
        Check check =
            certify(tolerance, thorough || progress.idle() > 0 ? Effort.THOROUGH : Effort.REUSE);
        if (check.result.isPresent()) {
          return check.result.get();
        }
        progress.noteGap(check.gap);
      }
      if (takesRecession()) {
        continue;
      }
      boolean moved = moveCentre(refresh.isDue(iterations == 1, lineSearch.isDamping()));
      progress.record(moved, target(tolerance, model.objective()));
      if (progress.idle() >= MOST_IDLE_STEPS) {
        if (!model.chooser.fallsBackOnMatrix(model.hessian())) {
          return end(tolerance, Status.STALLED);
        }
        model.prepare();
        progress = new NewtonProgress(model);
      }
    }
    return end(tolerance, Status.CANCELLED);
  }

  /** Moves the model's point. */
  private SolveResult takeStep(Tolerance tolerance, NewtonProgress progress, boolean drifting) {
    // Under a concave penalty the model's minimum may lie beyond a rise in the objective. One
    // sweep uses only the tangents at the centre, so it is sure to give a descent direction.
    if (progress.idle() % 2 == 1 && !model.penalty.isConvex()) {
      return subproblem.sweepOnce();
    }
    double tightening = progress.tightening() * (drifting ? DRIFT_TIGHTENING : 1);
    return subproblem.solve(tightening * subproblemTarget(tolerance));
  }

  private void noteObjective() {
    knownObjective = model.hasGradient() ? model.objective() : knownObjective;
  }

  private double subproblemTarget(Tolerance tolerance) {
    noteObjective();
    double target = target(tolerance, knownObjective);
    return switch (regularity) {
      case QUADRATIC -> target / 2;
      case UNKNOWN -> target * (model.penalty.isConvex() ? 1e-4 : 0.5);
      default -> target * Tuning.SUBPROBLEM_SHARE;
    };
  }

  private boolean moveCentre(boolean newHessian) {
    // Through the columns the first step is only the guess, whose shortfall does not repeat.
    boolean first = iterations == 1 && isFactored() && regularity != Regularity.QUADRATIC;
    boolean hessianJumps = newHessian && model.expansion().drift() > 0;
    boolean updates = newHessian && refresh.prefersUpdate();
    boolean moved =
        lineSearch.run(
            newHessian && !updates, trial -> extrapolation.improve(trial, first, hessianJumps));
    if (updates && moved) {
      model.moveReference();
    }
    return moved;
  }

  /** Whether the step is long enough to be along a direction of recession. */
  private boolean isDrifting() {
    return separation.isPossible() && model.errors.reachBound() > 0.1;
  }

  /** If the loss falls for ever along some direction, goes far along it, and stays there. */
  private boolean takesRecession() {
    Optional<double[]> direction =
        iterations > 2 && isDrifting() ? separation.find() : Optional.empty();
    if (direction.isPresent()) {
      startAt(separation.pointAlong(direction.get()));
      separation.fixAlong(direction.get());
    }
    return direction.isPresent();
  }

  /** The gap that was measured, and the result if that meets the tolerance. */
  private record Check(double gap, Optional<Convergence> result) {}

  private Check certify(Tolerance tolerance, Effort effort) {
    Trial trial = model.trial();
    double estimate = model.objective();
    double target = target(tolerance, estimate);
    double gap =
        regularity == Regularity.UNKNOWN
            ? certificate.gradientMappingNorm()
            : certificate.gap(trial, 0.9 * target, effort);
    if (gap > target && !(regularity.isNonNegative() && estimate <= target)) {
      return new Check(gap, Optional.empty());
    }
    Convergence result = measure(trial, tolerance, estimate, gap, Status.STALLED);
    double reached = regularity == Regularity.UNKNOWN ? gap : result.gap();
    return new Check(
        gap,
        reached <= target(tolerance, result.objective()) ? Optional.of(result) : Optional.empty());
  }

  private Convergence end(Tolerance tolerance, Status otherwise) {
    model.recomputeGradient();
    Trial trial = model.trial();
    double gap =
        certificate.gap(
            trial,
            target(tolerance, model.objective()),
            otherwise == Status.STALLED ? Effort.THOROUGH : Effort.QUICK);
    return measure(trial, tolerance, model.objective(), gap, otherwise);
  }

  /**
   * The result at the model's point, given its objective in the model and its gap. Its status is
   * CONVERGED if it earns that.
   */
  private Convergence measure(
      Trial trial, Tolerance tolerance, double estimate, double dualityGap, Status otherwise) {
    double target = target(tolerance, estimate);
    // The model's value is near the objective only if the gap is small.
    boolean rough = defersObjectives() && dualityGap <= Math.min(target, 1e-2 * estimate);
    Estimate objective = certificate.objective(trial, target, rough);
    boolean unknown = regularity == Regularity.UNKNOWN;
    double gap =
        unknown
            ? NONE
            : Math.min(
                dualityGap + objective.error(), rough ? NONE : certificate.trivialGap(objective));
    double mapping = unknown ? certificate.gradientMappingNorm() : NONE;
    boolean met =
        inForce(tolerance).accepts(unknown ? mapping : gap, objective.value(), rounding());
    return new Convergence(
        met ? Status.CONVERGED : otherwise, iterations, objective.value(), gap, mapping);
  }

  private double target(Tolerance tolerance, double objective) {
    return inForce(tolerance).target(objective, rounding());
  }

  /** The loss of separated rows never reaches 0, so nothing is asked of it below rounding. */
  private Tolerance inForce(Tolerance tolerance) {
    return separating().isEmpty() ? tolerance : tolerance.withFinestFloor();
  }

  /** A gap that the rounding of the point's η alone could account for. */
  public double rounding() {
    double length = certificate.etaErrorLength();
    // At the centre, the gap allows for a curvature of 1 just beyond a flat stretch.
    length = regularity.certifiesModel() ? length : Math.max(length, model.errors.ofEta());
    return 100 * length * length;
  }
}
