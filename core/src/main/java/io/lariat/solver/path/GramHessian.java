package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.linalg.RowProducts;
import java.util.Arrays;

/** A Hessian held as a matrix over the working set. The slopes are always up to date. */
final class GramHessian implements Hessian {
  private final Objective objective;
  private final NewtonModel model;
  private final WorkingSet set;
  private final RowProducts products = new RowProducts();
  private double[][] rows = new double[0][];

  GramHessian(Objective objective, NewtonModel model) {
    this.objective = objective;
    this.model = model;
    set = model.set;
  }

  double[] row(int position) {
    return rows[position];
  }

  @Override
  public void extend(int from) {
    if (set.size > rows.length) {
      int capacity = Math.min(set.slots.length, Math.max(set.size, 2 * rows.length));
      rows = Arrays.copyOf(rows, capacity);
    }
    for (int k = 0; k < set.size; k++) {
      if (rows[k] == null || rows[k].length < set.size) {
        rows[k] = k < from ? Arrays.copyOf(rows[k], rows.length) : new double[rows.length];
      }
    }
    objective.hessian(set, from, rows);
    for (int k = from; k < set.size; k++) {
      model.setDiagonal(k, rows[k][k]);
    }
    if (from == 0) {
      updateSlopes();
    } else {
      computeSlopes(from);
    }
  }

  /** Computes the slopes at the positions from {@code from} on, a row at a time. */
  private void computeSlopes(int from) {
    double[] step = model.step();
    for (int k = from; k < set.size; k++) {
      model.slope[k] = model.gradient[k] + VECTORS.dot(rows[k], step, 0, set.size);
    }
  }

  @Override
  public void followGuess(double[] line, int known, boolean exact) {
    if (!exact) {
      updateSlopes();
      return;
    }
    for (int k = 0; k < set.size; k++) {
      if (model.point[k] != line[k]) {
        move(k, model.point[k] - line[k]);
      }
    }
    computeSlopes(known);
  }

  @Override
  public void follow() {
    updateSlopes();
  }

  @Override
  public double slope(int position) {
    return model.slope[position];
  }

  @Override
  public void move(int position, double amount) {
    VECTORS.axpy(amount, rows[position], model.slope, 0, set.size);
  }

  @Override
  public void updateSlopes() {
    System.arraycopy(model.gradient, 0, model.slope, 0, set.size);
    products.addSymmetricProduct(rows, model.step(), model.slope, set.size);
  }

  @Override
  public double keepDual(int index) {
    return objective.keepDual(set, model.step(), index);
  }

  @Override
  public double blockBound(int from, int to) {
    double gershgorin = 0;
    for (int k = from; k < to; k++) {
      gershgorin = Math.max(gershgorin, VECTORS.sumAbs(rows[k], from, to));
    }
    return Math.min(gershgorin, VECTORS.sum(model.diagonal, from, to));
  }
}
