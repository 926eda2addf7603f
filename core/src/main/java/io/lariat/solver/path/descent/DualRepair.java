package io.lariat.solver.path.descent;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.certificate.Certificate;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;

/**
 * Makes the dual point feasible by the relaxation method for linear inequalities, where scaling it
 * for its worst block would cost far more of the gap. It pushes each gradient that is beyond its
 * threshold back inside, and pulls none out. The certificate checks the result like any other.
 */
final class DualRepair {
  private final QuadraticModel model;
  private final WorkingSet set;
  private final Certificate certificate;

  // By position.
  private double[] gradient = {};
  private double[] nearest = {};

  DualRepair(QuadraticModel model, Certificate certificate) {
    this.model = model;
    this.certificate = certificate;
    set = model.set;
  }

  /**
   * Whether the dual point is the model's own, and would be scaled. Only local rows can screen by a
   * repaired one.
   */
  boolean applies() {
    boolean screens = model.datafit.duals().isPresent();
    return model.certification().certifiesModel()
        && model.lambda() > 0
        && model.penalty.isNorm()
        && (model.datafit.rows().isPresent() || !screens);
  }

  /**
   * Σ |b| times how far each gradient is from the penalty's: about the gap that a repair leaves.
   * The model's gradient must be up to date.
   */
  double expectedGap() {
    if (gradient.length == 0) {
      gradient = new double[set.capacity()];
      nearest = new double[set.capacity()];
    }
    model.gradient.negateTo(gradient);
    double sum = 0;
    for (int block = set.leadingUnpenalised(); block < set.blocks(); block++) {
      model.subgradient(block, gradient, nearest);
      for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
        sum +=
            presses(k, -gradient[k] + nearest[k])
                ? 0
                : Math.abs(model.point.get(k) * (gradient[k] - nearest[k]));
      }
    }
    return sum;
  }

  /** The share by which a gradient may stay beyond its threshold, given the gap that is wanted. */
  double slack(double target) {
    return Math.min(
        Tuning.REPAIR_SHARE * target / certificate.costOfScaling(), Tuning.WIDEST_REPAIR);
  }

  /** {@link Cycle#repair}, after {@link #expectedGap}. */
  int run(double slack) {
    int leading = set.leadingUnpenalised();
    model.dualStep.begin();
    double worst = Double.POSITIVE_INFINITY;
    int sweeps = 0;
    for (; worst > slack && sweeps < Tuning.MOST_REPAIR_SWEEPS; sweeps++) {
      Cancellation.check();
      worst = 0;
      for (int block = leading; block < set.blocks(); block++) {
        worst = Math.max(worst, relax(block, slack));
      }
      for (int k = 0; k < leading; k++) {
        double slope = model.gradientAt(k);
        if (!presses(k, slope) && model.diagonal.get(k) > 0) {
          model.dualStep.add(k, -slope / model.diagonal.get(k));
        }
      }
    }
    model.dualStep.end();
    return sweeps;
  }

  /** Returns the share by which a block's score was beyond its threshold and the slack. */
  private double relax(int block, double slack) {
    int from = set.starts[block];
    int to = set.starts[block + 1];
    for (int k = from; k < to; k++) {
      double slope = model.gradientAt(k);
      gradient[k] = presses(k, slope) ? 0 : slope;
    }
    double score = model.penalty.dualNorm(set.all, set.numbers[block], gradient, from);
    double limit = model.lambda() * model.penalty.threshold() * set.factors[block] * (1 + slack);
    if (!(score > limit)) {
      return 0;
    }
    double curvature =
        to - from == 1 ? model.diagonal.get(from) : model.hessian().blockBound(from, to);
    double step = Tuning.REPAIR_OVERSHOOT * (1 - limit / score) / Math.max(curvature, 1e-150);
    for (int k = from; k < to; k++) {
      model.dualStep.add(k, -step * gradient[k]);
    }
    return score / limit - 1;
  }

  /** Whether a slope only presses a coordinate against a bound, which costs no gap. */
  private boolean presses(int k, double slope) {
    return set.isBounded() && model.point.get(k) == (slope > 0 ? set.lower[k] : set.upper[k]);
  }
}
