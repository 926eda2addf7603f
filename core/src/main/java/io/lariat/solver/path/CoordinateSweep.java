package io.lariat.solver.path;

import io.lariat.kernel.internal.ScalarUpdates;

/** One cycle of block coordinate descent on the Newton model. */
final class CoordinateSweep {
  /** Overshooting each move shortens a long descent; set by PathBenchmark. */
  private static final double OVER_RELAXATION = 1.15;

  private final NewtonModel model;
  private final WorkingSet set;
  private final double[] trial;

  CoordinateSweep(NewtonModel model) {
    this.model = model;
    set = model.set;
    trial = new double[set.penalty.isGrouped() ? set.slots.length : 0];
  }

  /**
   * Starts after the unpenalised blocks, so that they come last: the certificate needs them exact.
   *
   * @param stuckOnly whether to skip the coordinates that a Newton step has just settled
   * @return Σ H δ² over the moves, about twice the fall in the model
   */
  double run(Hessian hessian, boolean stuckOnly) {
    double noise = model.slopeNoise();
    double change = 0;
    int leading = 0;
    while (leading < set.blocks && set.factors[leading] == 0) {
      leading++;
    }
    for (int turn = leading; turn < leading + set.blocks; turn++) {
      int block = turn < set.blocks ? turn : turn - set.blocks;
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

  /** Cycles over the unpenalised coordinates alone, until they stop moving. */
  void settleUnpenalised(Hessian hessian) {
    double noise = model.slopeNoise();
    double change = Double.POSITIVE_INFINITY;
    for (int cycle = 0; cycle < 100 && change > noise * noise / 100; cycle++) {
      change = 0;
      for (int k = 0; k < set.blocks && set.factors[k] == 0; k++) {
        change +=
            set.starts[k + 1] > set.starts[k] + 1
                ? updateBlock(hessian, k)
                : updateCoordinate(hessian, set.starts[k], 0, noise);
      }
    }
    hessian.updateSlopes();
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
    if (hessian instanceof ImplicitHessian && factor > 0 && x != 0) {
      double further = x + OVER_RELAXATION * (free - x);
      free = further * x > 0 ? further : free;
    }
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
