package io.lariat.solver.path.screening;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.solver.path.datafit.DualAccess;
import java.util.Arrays;
import java.util.List;

/**
 * Safe screening by interpolation: bounds a block's scores through a batch of dual points from its
 * scores before the batch and at its end. A score is convex in the dual point, so it lies below the
 * line between those two, except for the point's own distance e from their line. That moves a
 * gradient by at most ‖z‖ ‖e‖, in dual norms, and e is small because a path bends little within a
 * batch. With few rows, the score at the end often has a good enough bound too, and the block is
 * not read at all.
 */
final class SafeInterpolation {
  private final DualAccess rows;

  /** By block: the most that its score changes when the dual point moves a distance of 1. */
  private final double[] widths;

  private final double[][] start;
  private final double[] error;
  private double[] distances = {};
  private double furthest;
  private double[] thresholds = {};
  private double lowest;

  // The batch's last dual point is shrinkage times its start, plus a vector of length turn.
  private double shrinkage;
  private double turn;

  SafeInterpolation(DualAccess rows, Scores scores) {
    this.rows = rows;
    widths = scores.sensitivities(rows::columnNorm);
    start = Memory.vectors(rows.predictors(), rows.dualLength());
    error = new double[rows.dualLength()];
  }

  /** Makes a dual point the start of the next batch. */
  void startAt(double[][] dual) {
    for (int k = 0; k < start.length; k++) {
      System.arraycopy(dual[k], 0, start[k], 0, error.length);
    }
  }

  /** Measures a batch of dual points, and makes its last the start of the next. */
  void span(List<double[][]> duals, double[] thresholds) {
    this.thresholds = thresholds;
    lowest = Arrays.stream(thresholds).min().orElseThrow();
    distances = new double[duals.size()];
    double[][] last = duals.getLast();
    double inner = 0;
    double squares = 1e-300;
    for (int k = 0; k < start.length; k++) {
      inner += Kernels.dot(start[k], last[k]);
      squares += Kernels.dot(start[k], start[k]);
    }
    shrinkage = Math.max(inner, 0) / squares;
    turn = 0;
    for (int k = 0; k < start.length; k++) {
      for (int m = 0; m < duals.size() - 1; m++) {
        Kernels.combine(1 - share(m), start[k], share(m), last[k], error);
        Kernels.axpy(-1, duals.get(m)[k], error);
        distances[m] = Math.max(distances[m], rows.dualNorm(error));
      }
      Kernels.combine(1, last[k], -shrinkage, start[k], error);
      turn = Math.max(turn, rows.dualNorm(error));
    }
    furthest = Kernels.maxNorm(distances);
    startAt(last);
  }

  /** About how a score that keeps its share of the dual point's length changes over the batch. */
  double shrinkage() {
    return shrinkage;
  }

  /** A bound on a block's score at the end of the batch, from a bound before it. */
  double boundAfter(int block, double before) {
    return shrinkage * before + widths[block] * turn;
  }

  /**
   * Whether a block's score, plus a margin, is sure to be within its threshold all through the
   * batch.
   */
  boolean clears(int block, double before, double after, double margin) {
    if (Math.max(before, after) + widths[block] * furthest + margin <= lowest) {
      return true;
    }
    // The end of the batch is the likeliest place to fail.
    for (int k = distances.length - 1; k >= 0; k--) {
      double bound = before + share(k) * (after - before) + widths[block] * distances[k];
      if (!(bound + margin <= thresholds[k])) {
        return false;
      }
    }
    return true;
  }

  private double share(int k) {
    return (k + 1.0) / distances.length;
  }
}
