package io.lariat.loss.internal;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.LinearOperator;
import io.lariat.matrix.internal.operator.Adjoints;
import java.util.Arrays;

/** ‖y − Ax‖² / 2n, for an A that is known by its products. */
public final class OperatorSquares implements RowSum {
  private final LinearOperator a;
  private final double[] y;
  private final double[] residuals;
  private double[] batch = {};
  private double lipschitz = Double.NaN;

  public OperatorSquares(LinearOperator a, double[] y) {
    this.a = Adjoints.checked(a);
    Require.length("y", y.length, a.rows());
    this.y = Require.finite("y", y.clone());
    residuals = new double[y.length];
  }

  @Override
  public int dimension() {
    return a.columns();
  }

  @Override
  public int rows() {
    return y.length;
  }

  @Override
  public double value(double[] x) {
    Require.length("x", x.length, a.columns());
    a.times(x, residuals);
    Kernels.axpy(-1, y, residuals);
    return valueOf(residuals);
  }

  private double valueOf(double[] r) {
    return Kernels.dot(r, r) / (2.0 * y.length);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double value = value(x);
    pullBack(residuals, gradient);
    return value;
  }

  @Override
  public double valueAndGradient(double[] x, double[] z, double[] gradient) {
    valueAndGradient(z, gradient);
    return value(x);
  }

  private void pullBack(double[] r, double[] gradient) {
    Require.length("gradient", gradient.length, a.columns());
    a.transposeTimes(r, gradient);
    Kernels.scale(1.0 / y.length, gradient, gradient);
  }

  /** An operator gives no single row, so a batch costs as much as them all. */
  @Override
  public void partialGradient(double[] x, int[] runs, int count, double[] gradient) {
    value(x);
    batch = batch.length == y.length ? batch : new double[y.length];
    Arrays.fill(batch, 0);
    for (int r = 0; r < count; r++) {
      System.arraycopy(residuals, runs[2 * r], batch, runs[2 * r], runs[2 * r + 1] - runs[2 * r]);
    }
    pullBack(batch, gradient);
  }

  @Override
  public double lipschitz() {
    if (Double.isNaN(lipschitz)) {
      lipschitz = Math.pow(a.normBound(), 2) / y.length;
    }
    return lipschitz;
  }

  @Override
  public double lowerBound() {
    return 0;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public Coordinates coordinates(double[] x) {
    return new Moves(x);
  }

  /** It keeps the residuals, so that a move takes one product, for its column. */
  private final class Moves implements Coordinates {
    private final double[] x;
    private final double[] kept;
    private final double[] unit;
    private final double[] column = new double[y.length];
    private int loaded = -1;

    Moves(double[] x) {
      this.x = x;
      OperatorSquares.this.value(x);
      kept = residuals.clone();
      unit = new double[x.length];
    }

    private double[] column(int j) {
      if (loaded != j) {
        unit[j] = 1;
        a.times(unit, column);
        unit[j] = 0;
        loaded = j;
      }
      return column;
    }

    @Override
    public double value() {
      return valueOf(kept);
    }

    @Override
    public double derivative(int j) {
      return Kernels.dot(column(j), kept) / y.length;
    }

    @Override
    public double curvatureBound(int j) {
      // Every bound is asked for before the first move, which an interrupt must not wait for.
      return Thread.currentThread().isInterrupted()
          ? Double.POSITIVE_INFINITY
          : 2 * valueOf(column(j));
    }

    @Override
    public void set(int j, double coordinate) {
      Kernels.axpy(coordinate - x[j], column(j), kept);
      x[j] = coordinate;
    }
  }
}
