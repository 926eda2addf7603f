package io.lariat.prox;

import io.lariat.kernel.Kernels;

/** An ℓ₁ norm plus a group lasso. The prox soft-thresholds, and then shrinks each group. */
public final class SparseGroupLasso implements Norm {
  private final L1Norm coordinates;
  private final GroupLasso groups;

  /** The sum of the two penalties. */
  public SparseGroupLasso(L1Norm coordinates, GroupLasso groups) {
    this.coordinates = coordinates;
    this.groups = groups;
  }

  @Override
  public double value(double[] x) {
    return coordinates.value(x) + groups.value(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    coordinates.prox(x, step, out);
    groups.prox(out, step, out);
  }

  /** A norm's prox vanishes exactly on its dual ball, whose edge is found by bisection. */
  @Override
  public double feasibleScale(double[] v) {
    double[] trial = new double[v.length];
    double low = 0;
    double high = 2;
    while (high - low > 1e-14 && low < 1) {
      double middle = (low + high) / 2;
      Kernels.scale(middle, v, trial);
      prox(trial, 1, trial);
      if (Kernels.maxNorm(trial) == 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
