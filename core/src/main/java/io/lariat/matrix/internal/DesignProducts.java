package io.lariat.matrix.internal;

import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import java.util.stream.IntStream;

/** Xβ and Xᵀr by Lariat's own kernels. */
public final class DesignProducts {
  private final Design design;
  private final int[] slots;
  private final double[][] points = new double[1][];
  private final double[][] etas = new double[1][];
  private final Design.Pass forward =
      new Design.Pass(points, etas, Design.RowStep.NONE, new double[0]);
  private Design.Pass backward = forward;

  public DesignProducts(Matrix x, Team team) {
    double[] weights = new double[x instanceof SparseMatrix ? x.rows() : 0];
    design = Design.of(x, Scaling.none(x.columns()), weights, team);
    slots = IntStream.rangeClosed(1, x.columns()).toArray();
  }

  public void times(double[] beta, double[] out) {
    points[0] = beta;
    etas[0] = out;
    design.sweep(slots, slots.length, forward, 1, null);
  }

  public void transposeTimes(double[] r, double[] out) {
    if (backward.residual() != r) {
      backward = new Design.Pass(points, etas, forward.step(), r);
    }
    design.sweep(slots, slots.length, backward, 0, out);
  }
}
