package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import java.util.Arrays;

/**
 * Bounds a group's scores through a batch of duals from its scores before the batch and at its end.
 * A score is convex in the dual, so it lies below the chord between those two, except for the
 * dual's own distance e from their line. That moves a slope by at most ‖z‖ ‖e‖, in dual norms, and
 * e is small because a path bends little within a batch.
 */
final class Chord {
  private final RowObjective objective;

  /** By group: the most that its score changes when the dual moves a distance of 1. */
  private final double[] widths;

  private final double[] start;
  private final double[] error;
  private double[] distances = {};

  Chord(RowObjective objective, Penalty penalty) {
    this.objective = objective;
    double[] norms =
        Arrays.stream(penalty.members()).mapToDouble(objective.norms().ofSlot()).toArray();
    widths = new double[penalty.groups()];
    Arrays.setAll(widths, group -> penalty.score(group, norms, penalty.starts()[group], false));
    start = new double[objective.design().rows()];
    error = new double[start.length];
  }

  /** Makes a kept dual the start of the next batch. */
  void startAt(int dual) {
    System.arraycopy(objective.dual(dual), 0, start, 0, start.length);
  }

  /** Measures a batch of kept duals, and makes its last the start of the next. */
  void span(int count) {
    distances = new double[count];
    for (int k = 0; k < count - 1; k++) {
      VECTORS.combine(
          1 - share(k), start, share(k), objective.dual(count - 1), error, 0, error.length);
      Kernels.axpy(-1, objective.dual(k), error);
      distances[k] = objective.norms().ofVector().applyAsDouble(error);
    }
    startAt(count - 1);
  }

  /** Whether a group's score is sure to be within its threshold at every dual of that batch. */
  boolean clears(int group, double before, double after, double[] thresholds) {
    for (int k = 0; k < distances.length; k++) {
      double bound = before + share(k) * (after - before) + widths[group] * distances[k];
      if (!(bound <= thresholds[k])) {
        return false;
      }
    }
    return true;
  }

  private double share(int k) {
    return (k + 1.0) / distances.length;
  }
}
