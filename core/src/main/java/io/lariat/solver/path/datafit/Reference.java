package io.lariat.solver.path.datafit;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.kernel.RowKernel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;

/**
 * The rows' curvatures behind the Hessian, and the η at which each was taken. Along a path a few
 * rows move far while most hardly do, so those few can be brought up to date alone.
 */
final class Reference {
  /**
   * Rows whose curvatures have changed.
   *
   * @param rows their numbers, rising
   * @param changes by row, the new curvature less the old
   */
  record Update(int[] rows, double[] changes) {}

  final double[] curvatures;
  private final double[] eta;
  private final RowKernel kernel;

  Reference(RowKernel kernel, int rows) {
    this.kernel = kernel;
    curvatures = new double[rows];
    eta = new double[rows];
  }

  /** Moves a range of rows to another η. */
  void moveTo(double[] other, double damping, int from, int to) {
    kernel.curvature(other, damping, curvatures, from, to);
    System.arraycopy(other, from, eta, from, to - from);
  }

  /** How far another η is from this one, at most, over a range of rows. */
  double drift(double[] other, double[] scratch, int from, int to) {
    VECTORS.combine(1, other, -1, eta, scratch, from, to);
    return VECTORS.maxAbs(scratch, from, to);
  }

  /** Moves only the rows that have drifted furthest, unless they are too many for that to pay. */
  Optional<Update> moveFurthestTo(double[] other, double[] scratch) {
    double limit = Math.min(drift(other, scratch, 0, eta.length) / 8, Tuning.TOLERATED_DRIFT);
    int[] rows = new int[eta.length];
    int count = 0;
    for (int i = 0; i < eta.length; i++) {
      rows[count] = i;
      count += Math.abs(scratch[i]) > limit ? 1 : 0;
    }
    if (count > Tuning.MOST_UPDATED_ROWS * eta.length) {
      return Optional.empty();
    }
    kernel.curvature(other, 0, scratch, 0, eta.length);
    for (int k = 0; k < count; k++) {
      int i = rows[k];
      double curvature = scratch[i];
      scratch[i] -= curvatures[i];
      curvatures[i] = curvature;
      eta[i] = other[i];
    }
    return Optional.of(new Update(Arrays.copyOf(rows, count), scratch));
  }
}
