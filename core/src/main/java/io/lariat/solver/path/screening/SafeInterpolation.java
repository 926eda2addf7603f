package io.lariat.solver.path.screening;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.matrix.internal.DualNorms;
import io.lariat.solver.path.datafit.RowAccess;
import java.util.List;

/**
 * Safe screening by interpolation: bounds a block's scores through a batch of dual points from its
 * scores before the batch and at its end. A score is convex in the dual point, so it lies below the
 * line between those two, except for the point's own distance e from their line. That moves a
 * gradient by at most ‖z‖ ‖e‖, in dual norms, and e is small because a path bends little within a
 * batch.
 */
final class SafeInterpolation {
  private final DualNorms norms;

  /** By block: the most that its score changes when the dual point moves a distance of 1. */
  private final double[] widths;

  private final double[] start;
  private final double[] error;
  private double[] distances = {};
  private double furthest;

  SafeInterpolation(RowAccess rows, Scores scores) {
    norms = rows.norms();
    widths = scores.sensitivities(norms.ofSlot());
    start = new double[rows.rowCount()];
    error = new double[start.length];
  }

  /** Makes a dual point the start of the next batch. */
  void startAt(double[] dual) {
    System.arraycopy(dual, 0, start, 0, start.length);
  }

  /** Measures a batch of dual points, and makes its last the start of the next. */
  void span(List<double[]> duals) {
    distances = new double[duals.size()];
    for (int k = 0; k < duals.size() - 1; k++) {
      VECTORS.combine(1 - share(k), start, share(k), duals.getLast(), error, 0, error.length);
      Kernels.axpy(-1, duals.get(k), error);
      distances[k] = norms.ofVector().applyAsDouble(error);
    }
    furthest = Kernels.maxNorm(distances);
    startAt(duals.getLast());
  }

  /**
   * Whether a block's score, plus a margin, is sure to be within each of its falling thresholds.
   */
  boolean clears(int block, double before, double after, double margin, double[] thresholds) {
    if (Math.max(before, after) + widths[block] * furthest + margin
        <= thresholds[distances.length - 1]) {
      return true;
    }
    for (int k = 0; k < distances.length; k++) {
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
