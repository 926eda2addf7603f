package io.lariat.matrix.internal;

import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;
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

  public DesignProducts(Matrix x, Workers workers) {
    double[] weights = new double[x instanceof SparseMatrix ? x.rows() : 0];
    design = Designs.of(x, Scaling.none(x.columns()), weights, workers);
    slots = IntStream.rangeClosed(1, x.columns()).toArray();
  }

  public void times(double[] beta, double[] out) {
    points[0] = beta;
    etas[0] = out;
    design.pass(slots, slots.length, forward, 1, null);
  }

  public void transposeTimes(double[] r, double[] out) {
    if (backward.residual() != r) {
      backward = new Design.Pass(points, etas, forward.step(), r);
    }
    design.pass(slots, slots.length, backward, 0, out);
  }

  /** Refuses a matrix that holds NaN or an infinity. */
  public static void requireFinite(Matrix x) {
    double[] ones = new double[x.rows()];
    Arrays.fill(ones, 1);
    double[] sums = new double[x.columns()];
    new DesignProducts(x, new Workers(1)).transposeTimes(ones, sums);
    for (int j = 0; j < sums.length; j++) {
      if (!Double.isFinite(sums[j])) {
        ColumnStatistics.explain(x, j, sums[j], _ -> true);
      }
    }
  }
}
