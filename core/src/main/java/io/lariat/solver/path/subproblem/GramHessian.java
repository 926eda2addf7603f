package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.linalg.RowProducts;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.datafit.Trial;
import java.util.Arrays;

/** A Hessian held as a matrix over the working set. The gradient is always up to date. */
final class GramHessian implements Hessian {
  private final QuadraticModel model;
  private final WorkingSet set;
  private final RowProducts products = new RowProducts();
  private double[][] rows = new double[0][];

  GramHessian(QuadraticModel model) {
    this.model = model;
    set = model.set;
  }

  double[][] rows() {
    return rows;
  }

  @Override
  public void extend(int from) {
    int size = set.size();
    if (size > rows.length) {
      rows = Arrays.copyOf(rows, Math.min(set.capacity(), Math.max(size, 2 * rows.length)));
    }
    for (int k = 0; k < size; k++) {
      if (rows[k] == null || rows[k].length < size) {
        rows[k] = k < from ? Arrays.copyOf(rows[k], rows.length) : new double[rows.length];
      }
    }
    model.datafit.gram(Datafit.Metric.CURVATURE, set.coordinates, from, size, rows);
    for (int k = from; k < size; k++) {
      model.setDiagonal(k, rows[k][k]);
    }
    if (from == 0) {
      updateGradient();
    } else {
      computeGradient(from);
    }
  }

  /** Computes the gradient at the positions from {@code from} on, a row at a time. */
  private void computeGradient(int from) {
    for (int k = from; k < set.size(); k++) {
      model.gradient[k] = model.centreGradient[k] + VECTORS.dot(rows[k], model.step, 0, set.size());
    }
  }

  @Override
  public void follow(Guess guess) {
    if (model.datafit.regularity() != Regularity.QUADRATIC) {
      updateGradient();
      return;
    }
    System.arraycopy(guess.gradient(), 0, model.gradient, 0, guess.known());
    for (int k = 0; k < set.size(); k++) {
      if (model.point[k] != guess.point()[k]) {
        move(k, model.point[k] - guess.point()[k]);
      }
    }
    computeGradient(guess.known());
  }

  @Override
  public void follow() {
    updateGradient();
  }

  @Override
  public double gradient(int position) {
    return model.gradient[position];
  }

  @Override
  public void move(int position, double amount) {
    VECTORS.axpy(amount, rows[position], model.gradient, 0, set.size());
  }

  @Override
  public void updateGradient() {
    System.arraycopy(model.centreGradient, 0, model.gradient, 0, set.size());
    products.addSymmetricProduct(rows, model.step, model.gradient, set.size());
  }

  @Override
  public Trial trial() {
    return model.datafit.trial(set, model.step);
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
