package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.loss.family.Regularity;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.descent.SolveResult;
import io.lariat.solver.path.descent.StoppingRule;
import io.lariat.solver.path.hessian.Hessian;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;

/**
 * Minimises the quadratic model when only the penalty's prox and value are known: accelerated
 * proximal-gradient steps, with a {@link FaceNewton} step whenever they have cost as much as one.
 */
final class ForwardBackward {
  private final QuadraticModel model;
  private final WorkingSet set;
  private final StoppingRule rule;
  private final FaceNewton newton;

  // The point, the one before it and the one extrapolated from them, each with its gradient.
  private final double[] x;
  private final double[] gradient;
  private final double[] previous;
  private final double[] previousGradient;
  private final double[] ahead;
  private final double[] aheadGradient;
  private final double[] move;

  /** The gradient plus the subgradient that the last prox found. */
  private final double[] residual;

  /** The steps' metric: the largest entry of the Hessian's diagonal in each position's block. */
  private final double[] metric;

  /** The Hessian's curvature in that metric, as far as the steps have found it. */
  private double curvature = 1;

  /** The steps since the momentum was last restarted. */
  private int streak;

  /** The gap to expect, for each unit of the residual's length. */
  private double gapPerResidual;

  ForwardBackward(QuadraticModel model, StoppingRule rule) {
    this.model = model;
    this.rule = rule;
    set = model.set;
    newton = new FaceNewton(model);
    int n = set.capacity();
    metric = new double[n];
    x = new double[n];
    gradient = new double[n];
    previous = new double[n];
    previousGradient = new double[n];
    ahead = new double[n];
    aheadGradient = new double[n];
    move = new double[n];
    residual = new double[n];
  }

  /**
   * The second argument solves exactly for the unpenalised coordinates, which the gap charges most
   * for.
   */
  SolveResult run(Runnable polish) {
    int n = set.size();
    model.updateGradient();
    model.point.copyTo(x);
    model.gradient.copyTo(gradient);
    for (int block = 0; block < set.blocks(); block++) {
      double largest = model.diagonal.maxAbs(block);
      Arrays.fill(metric, set.starts[block], set.starts[block + 1], Math.max(largest, 1e-100));
    }
    streak = 0;
    // A face of several responses would need a matrix of all their coordinates.
    Optional<Hessian.Entries> entries =
        model.datafit.responses() > 1 ? Optional.empty() : model.hessian().entries();
    boolean inexact = model.datafit.regularity() != Regularity.QUADRATIC;
    double firstLength = 0;
    for (int steps = 0, unchecked = 0, sinceNewton = 0, failures = 0; ; steps++, unchecked++) {
      Cancellation.check();
      step();
      double length = Kernels.l2Norm(residual, 0, n);
      firstLength = Math.max(firstLength, length);
      boolean rough =
          steps == Tuning.MOST_PROX_STEPS
              || (inexact
                  && gapPerResidual * firstLength > Tuning.ROUGH_PROX_GAP * rule.target()
                  && length < Tuning.ROUGH_SHARE * firstLength);
      boolean promising =
          gapPerResidual * length <= rule.target() && unchecked >= failures * failures;
      if (rough || promising || unchecked > Tuning.LONGEST_PROX_WAIT + steps / 4) {
        unchecked = 0;
        failures++;
        model.moveTo(x);
        model.updateGradient();
        if (set.leadingUnpenalised() > 0) {
          polish.run();
          model.point.copyTo(x);
          streak = failures > 1 ? 0 : streak;
        }
        model.gradient.copyTo(gradient);
        if (rough) {
          return SolveResult.ROUGH;
        }
        if (rule.isMet()) {
          gapPerResidual *= 0.8;
          return SolveResult.SOLVED;
        }
        if (rule.isOutOfReach()) {
          return SolveResult.STALLED;
        }
        gapPerResidual =
            length > 0 && Double.isFinite(rule.gap())
                ? Math.min(1.5 * rule.gap() / length, 1e3 * (1 + Kernels.l1Norm(x, 0, n)))
                : gapPerResidual;
      }
      if (++sinceNewton >= Tuning.FEWEST_PROX_STEPS + newton.costInProducts()
          && entries.isPresent()) {
        sinceNewton = 0;
        streak = newton.step(entries.get(), x, gradient, residual) ? 0 : streak;
      }
    }
  }

  private void step() {
    int n = set.size();
    double momentum = streak / (streak + 3.0);
    VECTORS.combine(1 + momentum, x, -momentum, previous, ahead, 0, n);
    VECTORS.combine(1 + momentum, gradient, -momentum, previousGradient, aheadGradient, 0, n);
    System.arraycopy(x, 0, previous, 0, n);
    System.arraycopy(gradient, 0, previousGradient, 0, n);
    curvature *= Tuning.PROX_RELAXATION;
    for (boolean accepted = false; !accepted; ) {
      for (int block = 0; block < set.blocks(); block++) {
        double step = 1 / (curvature * metric[set.starts[block]]);
        VECTORS.combine(
            1, ahead, -step, aheadGradient, x, set.starts[block], set.starts[block + 1]);
        model.penalty.prox(set, block, step * model.lambda() * set.factors[block], x);
      }
      VECTORS.combine(1, x, -1, ahead, move, 0, n);
      Arrays.fill(residual, 0, n, 0);
      model.hessian().addProduct(move, residual);
      double squares = VECTORS.weightedSquares(metric, move, 0, n);
      double met = squares == 0 ? curvature : VECTORS.dot(move, residual, 0, n) / squares;
      accepted = !(met > curvature);
      curvature = accepted ? Math.max(curvature, 1e-30) : 1.5 * met;
    }
    VECTORS.combine(1, aheadGradient, 1, residual, gradient, 0, n);
    VECTORS.multiply(1, metric, move, move, 0, n);
    VECTORS.axpy(-curvature, move, residual, 0, n);
    VECTORS.combine(1, x, -1, previous, ahead, 0, n);
    streak = VECTORS.dot(move, ahead, 0, n) < 0 ? 0 : streak + 1;
  }
}
