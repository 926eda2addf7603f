package io.lariat.solver.path.linear;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.matrix.internal.linalg.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Newton step on sizes that must keep their order and stay positive. Two that meet go on
 * together, and one that reaches 0 stays there. Each such constraint costs one solve with the
 * factor.
 */
public final class OrderedStep {
  private final Cholesky factor;
  private final double[] sizes;

  /** The places of the sizes, from the largest. */
  private final int[] order;

  /** Whether the size at each rank is tied to the next one, or the last to 0. */
  private final boolean[] tied;

  /** For each tie, how the step must change to keep it, scaled to be orthonormal in the Hessian. */
  private final List<double[]> corrections = new ArrayList<>();

  /** A size that is not above 0 is free, and takes no part in the order. */
  public OrderedStep(Cholesky factor, double[] sizes) {
    this.factor = factor;
    this.sizes = sizes;
    order =
        IntStream.range(0, sizes.length)
            .filter(c -> sizes[c] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -sizes[c]))
            .mapToInt(c -> c)
            .toArray();
    tied = new boolean[order.length];
  }

  /** Overwrites the free Newton step with the one that respects the order. */
  public void constrain(double[] step) {
    double[] left = step.clone();
    Arrays.fill(step, 0);
    for (int ties = 0; ties <= order.length; ties++) {
      double share = 1;
      int blocker = -1;
      for (int rank = 0; rank < order.length; rank++) {
        double closing = -gap(left, rank);
        double room = Math.max(gap(sizes, rank) + gap(step, rank), 0);
        if (!tied[rank] && share * closing > room) {
          share = room / closing;
          blocker = rank;
        }
      }
      Kernels.axpy(share, left, step);
      Kernels.scale(1 - share, left, left);
      if (blocker < 0 || !tie(blocker, left)) {
        return;
      }
    }
  }

  /** A vector's entry at a rank, less that at the next. */
  private double gap(double[] x, int rank) {
    return x[order[rank]] - (rank + 1 < order.length ? x[order[rank + 1]] : 0);
  }

  /** Makes what is left of the step keep one more tie, unless rounding prevents that. */
  private boolean tie(int rank, double[] left) {
    Cancellation.check();
    tied[rank] = true;
    double[] correction = new double[left.length];
    correction[order[rank]] = 1;
    if (rank + 1 < order.length) {
      correction[order[rank + 1]] = -1;
    }
    factor.solve(correction);
    for (double[] earlier : corrections) {
      Kernels.axpy(-gap(earlier, rank), earlier, correction);
    }
    double length = Math.sqrt(gap(correction, rank));
    if (!(length > 0)) {
      return false;
    }
    Kernels.scale(1 / length, correction, correction);
    corrections.add(correction);
    Kernels.axpy(-gap(left, rank) / length, correction, left);
    return true;
  }
}
