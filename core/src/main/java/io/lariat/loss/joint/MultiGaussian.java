package io.lariat.loss.joint;

import static io.lariat.kernel.internal.Dispatch.LOSSES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.design.ColumnEntries;
import io.lariat.matrix.internal.design.StackedDesign;
import java.util.Arrays;

/** Σ w ‖y − η‖² / 2. It is its own Hessian, which never changes. */
public final class MultiGaussian implements Likelihood, Curvature {
  private final double[][] y;
  private final double[] weights;

  /** Takes over the arrays. */
  public MultiGaussian(double[][] y, double[] weights) {
    this.y = y;
    this.weights = weights;
  }

  @Override
  public int predictors() {
    return y.length;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public Regularity regularity() {
    return Regularity.QUADRATIC;
  }

  @Override
  public Value evaluate(double[][] eta, double[][] residuals) {
    double sum = 0;
    for (int k = 0; k < y.length; k++) {
      sum += LOSSES.squared(y[k], weights, eta[k], residuals[k], 0, weights.length);
    }
    return new Value(sum, sum, Math.sqrt(2 * sum));
  }

  @Override
  public Curvature newCurvature() {
    return this;
  }

  /** At least the length of any row's change. */
  @Override
  public double reach(double[][] change) {
    return Arrays.stream(change).mapToDouble(Kernels::maxNorm).sum();
  }

  @Override
  public double ascent(double[][] change) {
    return reach(change);
  }

  @Override
  public void moveTo(double[][] eta) {}

  @Override
  public double total() {
    return 1;
  }

  @Override
  public void times(double[][] d, double[][] out) {
    for (int k = 0; k < y.length; k++) {
      VECTORS.multiply(1, weights, d[k], out[k], 0, weights.length);
    }
  }

  @Override
  public boolean gram(StackedDesign design, int[] coordinates, int count, double[][] out) {
    var layout = new ClassSlots(coordinates, count, y.length);
    double[][] shared = new double[layout.slots.length][layout.slots.length];
    design.single.gram(layout.slots, 0, shared.length, weights, shared);
    ClassSlots.clear(out, count);
    for (int k = 0; k < y.length; k++) {
      layout.addBlock(k, k, 1, layout.places, shared, out);
    }
    return true;
  }

  @Override
  public void summarise(double[][] d, double[] summary) {}

  @Override
  public void add(int k, double a, ColumnEntries column, double[] summary) {}

  @Override
  public double dot(int k, ColumnEntries column, double[][] d, double[] summary) {
    double sum = 0;
    for (int e = 0; e < column.count; e++) {
      sum += column.values[e] * weights[column.rows[e]] * d[k][column.rows[e]];
    }
    return sum;
  }

  @Override
  public double square(int k, ColumnEntries column) {
    double sum = 0;
    for (int e = 0; e < column.count; e++) {
      sum += column.values[e] * column.values[e] * weights[column.rows[e]];
    }
    return sum;
  }
}
