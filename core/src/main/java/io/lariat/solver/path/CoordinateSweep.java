package io.lariat.solver.path;

import io.lariat.kernel.internal.ScalarUpdates;

/** One cycle of block coordinate descent on the Newton model. */
final class CoordinateSweep {
  private final NewtonModel model;
  private final WorkingSet set;
  private final double[] trial;

  CoordinateSweep(NewtonModel model) {
    this.model = model;
    set = model.set;
    trial = new double[set.penalty.isGrouped() ? set.slots.length : 0];
  }

  /**
   * Runs backwards, so that the unpenalised blocks, which the certificate needs exact, come last.
   *
   * @param stuckOnly whether to skip the coordinates that a Newton step has just settled
   * @return Σ H δ² over the moves, about twice the fall in the model
   */
  double run(Hessian hessian, boolean stuckOnly) {
    double noise = model.slopeNoise();
    double change = 0;
    for (int block = set.blocks - 1; block >= 0; block--) {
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
    double l1 = model.l1 * factor;
    if (x == 0 && Math.abs(slope) <= l1 + noise * model.roots[k] / 2) {
      return 0;
    }
    double h = Math.max(model.diagonal[k], Double.MIN_NORMAL);
    double free = ScalarUpdates.shrink(h * x - slope, l1) / (h + model.l2 * factor);
    return h * moveTo(hessian, k, ScalarUpdates.clamp(free, set.lower[k], set.upper[k]));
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
    BlockProx.apply(trial, from, to, model.l1 * weight, model.l2 * weight, set.lower, set.upper);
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
