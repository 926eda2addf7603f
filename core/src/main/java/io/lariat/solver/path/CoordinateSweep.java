package io.lariat.solver.path;

import io.lariat.kernel.internal.ScalarUpdates;

/** Cycles of block coordinate descent on the Newton model. Each returns Σ H δ² over its moves. */
final class CoordinateSweep {

  /** The most that {@link #aimFor} lowers λ by, relatively. */
  private static final double WIDEST_MARGIN = 1e-5;

  private final NewtonModel model;
  private final WorkingSet set;
  private final double[] trial;
  private double relaxation = 1;
  private double margin;

  CoordinateSweep(NewtonModel model) {
    this.model = model;
    set = model.set;
    trial = new double[set.penalty.isGrouped() ? set.slots.length : 0];
  }

  /**
   * Makes each penalised coordinate go this share of the way to its own minimum, unless that is 0.
   */
  void relax(double share) {
    relaxation = share;
  }

  /**
   * Aims at a slightly lower λ. A slope beyond λ costs the certificate a share of the whole
   * objective, but one short of it only that share of the penalty, so the gap closes sooner from
   * inside.
   *
   * @param gap how much of the gap to spend on that
   */
  void aimFor(double gap) {
    margin =
        gap > 0 && model.l2 == 0 ? Math.min(gap / model.penalty(model.point), WIDEST_MARGIN) : 0;
  }

  /**
   * Visits every block. The unpenalised ones come last, since the certificate needs them exact.
   *
   * @param stuckOnly whether to skip the coordinates that a Newton step has just settled
   */
  double run(Hessian hessian, boolean stuckOnly) {
    int unpenalised = set.leadingUnpenalised();
    double noise = model.slopeNoise();
    return visit(hessian, unpenalised, set.blocks, stuckOnly, noise)
        + visit(hessian, 0, unpenalised, stuckOnly, noise);
  }

  /** Visits the blocks that joined last, for which a guess along the path is the worst. */
  double runNewest(Hessian hessian) {
    return visit(hessian, set.blocks - set.blocks / 8, set.blocks, false, model.slopeNoise());
  }

  /** Cycles over the unpenalised blocks alone, until they stop moving. */
  void settleUnpenalised(Hessian hessian) {
    double noise = model.slopeNoise();
    double change = Double.POSITIVE_INFINITY;
    for (int cycle = 0; cycle < 100 && change > noise * noise / 100; cycle++) {
      change = visit(hessian, 0, set.leadingUnpenalised(), false, noise);
    }
    hessian.updateSlopes();
  }

  private double visit(Hessian hessian, int from, int to, boolean stuckOnly, double noise) {
    double change = 0;
    for (int block = from; block < to; block++) {
      int k = set.starts[block];
      double x = model.point[k];
      if (set.starts[block + 1] > k + 1) {
        change += updateBlock(hessian, block);
      } else if (!stuckOnly || x == 0 || x == set.lower[k] || x == set.upper[k]) {
        change += updateCoordinate(hessian, k, set.factors[block], noise);
      }
    }
    return change;
  }

  private double updateCoordinate(Hessian hessian, int k, double factor, double noise) {
    double x = model.point[k];
    double slope = hessian.slope(k);
    double l1 = model.l1 * (1 - margin) * factor;
    if (x == 0 && Math.abs(slope) <= l1 + noise * model.roots[k] / 2) {
      return 0;
    }
    double h = Math.max(model.diagonal[k], Double.MIN_NORMAL);
    double pull = h * x - slope;
    // Without a branch on the sign, which no processor could predict.
    double free =
        Math.abs(pull) <= l1 ? 0 : (pull - Math.copySign(l1, pull)) / (h + model.l2 * factor);
    double further = free + (relaxation - 1) * (free - x);
    double value = factor > 0 && free * x > 0 && further * x > 0 ? further : free;
    return h * moveTo(hessian, k, ScalarUpdates.clamp(value, set.lower[k], set.upper[k]));
  }

  /** A proximal-gradient step on one block, which is safe even if its columns are collinear. */
  private double updateBlock(Hessian hessian, int block) {
    int from = set.starts[block];
    int to = set.starts[block + 1];
    double bound = Math.max(hessian.blockBound(from, to), 1e-150);
    for (int k = from; k < to; k++) {
      trial[k] = model.point[k] - hessian.slope(k) / bound;
    }
    double weight = set.factors[block] / bound;
    BlockProx.apply(
        trial, from, to, model.l1 * (1 - margin) * weight, model.l2 * weight, set.lower, set.upper);
    double squares = 0;
    for (int k = from; k < to; k++) {
      squares += moveTo(hessian, k, trial[k]);
    }
    return bound * squares;
  }

  private double moveTo(Hessian hessian, int k, double value) {
    double amount = value - model.point[k];
    if (amount != 0) {
      model.point[k] = value;
      hessian.move(k, amount);
    }
    return amount * amount;
  }
}
