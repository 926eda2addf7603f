package io.lariat.solver.path.subproblem;

import io.lariat.loss.family.Regularity;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.certificate.Certificate;
import io.lariat.solver.path.descent.ColumnDescent;
import io.lariat.solver.path.descent.CoordinateSweep;
import io.lariat.solver.path.descent.SolveResult;
import io.lariat.solver.path.descent.StoppingRule;
import io.lariat.solver.path.linear.LinearSolver;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the quadratic model. Coordinate descent finds the support and Newton's method solves on
 * it. Where the Hessian has no factor, coordinate descent does all the work. Several responses, and
 * a penalty that is known only by its prox, have methods of their own.
 */
public final class Subproblem {

  private final QuadraticModel model;
  private final WorkingSet set;
  private final CoordinateSweep sweep;
  private final StoppingRule rule;
  private final ColumnDescent descent;
  private final Map<Class<?>, int[]> uses = new HashMap<>();
  private final SupportNewton newton;
  private @Nullable ForwardBackward forwardBackward;
  private @Nullable Reweighting reweighting;

  /** Whether the point is a guess that no solve has improved yet. */
  private boolean guessed;

  public Subproblem(QuadraticModel model, Certificate certificate) {
    this.model = model;
    set = model.set;
    sweep = new CoordinateSweep(model);
    rule = new StoppingRule(model, certificate);
    Consumer<Class<?>> observer = this::count;
    descent = new ColumnDescent(model, sweep, rule, certificate, observer);
    newton = new SupportNewton(model, observer);
  }

  private boolean isFactored() {
    return model.hessian().form().isFactored();
  }

  private boolean descends() {
    return isUnpenalised() ? !isFactored() : model.chooser.prefersDescent(model.hessian().form());
  }

  /** Whether a guess along the path would save more than it costs. */
  public boolean wantsGuess() {
    return !newton.isRidge() || (!isFactored() && !recycles());
  }

  /** Whether the whole path has one Hessian, so that its solutions can all be recycled. */
  private boolean recycles() {
    return newton.isRidge() && model.datafit.regularity() == Regularity.QUADRATIC;
  }

  /** How many times each {@link LinearSolver} has been chosen, and descent through the columns. */
  public Map<String, Integer> uses() {
    var named = new TreeMap<String, Integer>();
    uses.forEach((method, count) -> named.put(method.getSimpleName(), count[0]));
    return named;
  }

  /** Notes that the point has moved to a guess at a new λ's solution. */
  public void noteGuess() {
    guessed = true;
  }

  /** Moves the point until the model's gap is at most the target, or rounding stops it. */
  public SolveResult solve(double target) {
    model.prepare();
    model.dualStep.drop();
    rule.begin(target);
    sweep.ignoreViolationsWorth(target / 100);
    if (model.penalty.isOpaque() && !isUnpenalised()) {
      count(ForwardBackward.class);
      forwardBackward =
          forwardBackward == null ? new ForwardBackward(model, rule) : forwardBackward;
      return forwardBackward.run(() -> newton.tryStep(true, target / 4));
    }
    Optional<SolveResult> descended =
        !isUnpenalised() && model.chooser.responseRoutes.prefersReweighting(model.hessian().form())
            ? reweight()
            : Optional.empty();
    while (descended.isEmpty() && descends() && !recycles()) {
      count(ColumnDescent.class);
      boolean inexact = model.datafit.regularity() != Regularity.QUADRATIC;
      descended = descent.run(guessed, inexact);
      if (descended.isEmpty()) {
        model.prepare();
      }
    }
    SolveResult result = descended.isPresent() ? descended.get() : solveByNewton();
    model.chooser.noteSolve();
    guessed = false;
    return result;
  }

  private Optional<SolveResult> reweight() {
    count(Reweighting.class);
    reweighting = reweighting == null ? new Reweighting(model, rule) : reweighting;
    Optional<SolveResult> result = reweighting.run();
    if (result.isEmpty()) {
      model.chooser.responseRoutes.giveUpReweighting();
      model.prepare();
    }
    return result;
  }

  /** Moves each block once, in turn. */
  public SolveResult sweepOnce() {
    sweep.relax(1);
    sweep.ignoreViolationsWorth(0);
    sweep.run();
    model.recomputeGradient();
    return SolveResult.ROUGH;
  }

  private SolveResult solveByNewton() {
    sweep.relax(1);
    boolean grouped = set.blocks() < set.size();
    if (guessed && !newton.isRidge() && !grouped) {
      // Admitting the features that the guess shows entering usually saves a Newton step.
      sweep.admit();
    }
    double accuracy = rule.target() / 4;
    int steps = 0;
    for (boolean extrapolated = guessed; ; extrapolated = false) {
      if (newton.tryStep(isUnpenalised(), accuracy)) {
        if (rule.isMet()) {
          return SolveResult.SOLVED;
        }
        if (rule.isOutOfReach()) {
          return SolveResult.STALLED;
        }
        if (++steps == Tuning.MOST_SUPPORT_STEPS || (grouped && isBeyondModel())) {
          return SolveResult.ROUGH;
        }
        accuracy /= 100;
        sweep.admit();
      } else {
        if (extrapolated) {
          model.recomputeGradient();
        }
        sweep.run();
        model.updateGradient();
        if (rule.isMet()) {
          // Rounding builds up in a gradient that is only ever updated.
          model.recomputeGradient();
          if (rule.isMet()) {
            return SolveResult.SOLVED;
          }
        }
      }
    }
  }

  /** Whether the step is so long that its end must become the centre before it can be certified. */
  private boolean isBeyondModel() {
    double q = model.curvatureAlongStep();
    return model.datafit.regularity() == Regularity.SELF_CONCORDANT
        && q > Tuning.ROUGH_GAP * rule.target()
        && rule.gap() < Tuning.ROUGH_GAP * q;
  }

  /** Without a penalty there is no support to find, and separation shows only in exact steps. */
  private boolean isUnpenalised() {
    return model.lambda() == 0;
  }

  private void count(Class<?> method) {
    uses.computeIfAbsent(method, _ -> new int[1])[0]++;
  }
}
