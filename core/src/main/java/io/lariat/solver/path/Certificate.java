package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;

/**
 * The duality gap of a point, from an affine function that lies below the loss.
 *
 * <p>Let f(y) ≥ L + u·(y − x) for every y, and f ≥ 0. Then f(y) ≥ s [L + u·(y − x)] for any s in
 * [0, 1]. Adding the penalty g and minimising over y bounds the optimum from below, and gives
 *
 * <pre>objective − optimum ≤ (f(x) − L) + (1 − s)(L + v·x) + g(x) − v·x + g*(s v)</pre>
 *
 * where v is −u less any part that presses against a bound, and s is the largest value that keeps
 * g* finite. This class computes all but the first term.
 */
final class Certificate {
  private Certificate() {}

  /** The gap at the model's point, for the affine function with its slope and this level. */
  static double gap(NewtonModel model, double level) {
    WorkingSet set = model.set;
    double noise = model.slopeNoise();
    double gap = 0;
    double work = 0;
    double s = 1;
    for (int block = 0; block < set.blocks; block++) {
      double l1 = model.l1 * set.factors[block];
      double l2 = model.l2 * set.factors[block];
      double norm = set.norm(block, model.point);
      double squares = 0;
      double inner = 0;
      double allowance = 0;
      for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
        double x = model.point[k];
        double v = -model.slope[k];
        if (x == set.upper[k] || x == set.lower[k]) {
          double balanced = norm == 0 ? 0 : (l1 / norm + l2) * x;
          v = (v > balanced ? x == set.upper[k] : x == set.lower[k]) ? balanced : v;
        }
        squares += v * v;
        inner += v * x;
        allowance += noise * model.roots[k];
      }
      work += inner;
      double term = norm * (l1 + l2 * norm / 2) - inner;
      if (squares > (l1 + allowance) * (l1 + allowance)) {
        double length = Math.sqrt(squares);
        if (l2 > 0) {
          term += (length - l1) * (length - l1) / (2 * l2);
        } else {
          s = Math.min(s, l1 / length);
        }
      }
      gap += term;
    }
    return Math.max(gap + (1 - s) * (Math.max(level, 0) + work), 0);
  }

  /**
   * How far the loss at the model's point can lie above the affine function of its slope.
   *
   * <p>Where |ℓ‴| ≤ ℓ″, a row's curvature changes by at most a factor eᵈ as its η moves by d. That
   * bounds the loss from above, and its conjugate at the model's row slopes too.
   *
   * @param q δᵀHδ for the step from the centre
   * @param drift how far any η has moved since the Hessian was taken
   * @param reach how far any η moves in the step
   */
  static double modelError(double q, double drift, double reach) {
    double growth = Math.exp(drift);
    if (!(growth * reach < 1)) {
      return Double.POSITIVE_INFINITY;
    }
    return q * ((growth * Math.exp(reach) + growth / (1 - growth * reach)) / 2 - 1);
  }

  /** ‖x − prox(x − slope)‖ at the model's point. */
  static double gradientMappingNorm(NewtonModel model) {
    WorkingSet set = model.set;
    double[] moved = new double[set.size];
    VECTORS.combine(1, model.point, -1, model.slope, moved, 0, set.size);
    for (int block = 0; block < set.blocks; block++) {
      BlockProx.apply(
          moved,
          set.starts[block],
          set.starts[block + 1],
          model.l1 * set.factors[block],
          model.l2 * set.factors[block],
          set.lower,
          set.upper);
    }
    VECTORS.axpy(-1, model.point, moved, 0, set.size);
    return Kernels.l2Norm(moved);
  }
}
