package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ScalarUpdates;

/** The prox of l1 ‖x‖ + l2 ‖x‖² / 2 inside a box that holds 0, on a range of an array. */
final class BlockProx {
  private BlockProx() {}

  /** The answer is clip(t v) for the t at which t (1 + l2 + l1 / ‖clip(t v)‖) = 1. */
  static void apply(
      double[] v, int from, int to, double l1, double l2, double[] lower, double[] upper) {
    for (int k = from; k < to; k++) {
      v[k] = (v[k] < 0 ? lower : upper)[k] == 0 ? 0 : v[k];
    }
    double norm = Math.sqrt(VECTORS.dot(v, v, from, to));
    double t = norm > l1 ? (1 - l1 / norm) / (1 + l2) : 0;
    if (t > 0 && l1 > 0 && clippedNorm(v, from, to, t, lower, upper) < t * norm * (1 - 1e-14)) {
      double low = 0;
      for (int halving = 0; halving < 64; halving++) {
        double middle = (low + t) / 2;
        if (middle * (1 + l2 + l1 / clippedNorm(v, from, to, middle, lower, upper)) < 1) {
          low = middle;
        } else {
          t = middle;
        }
      }
    }
    for (int k = from; k < to; k++) {
      v[k] = t == 0 ? 0 : ScalarUpdates.clamp(t * v[k], lower[k], upper[k]);
    }
  }

  private static double clippedNorm(
      double[] v, int from, int to, double t, double[] lower, double[] upper) {
    double squares = 0;
    for (int k = from; k < to; k++) {
      double x = ScalarUpdates.clamp(t * v[k], lower[k], upper[k]);
      squares += x * x;
    }
    return Math.sqrt(squares);
  }
}
