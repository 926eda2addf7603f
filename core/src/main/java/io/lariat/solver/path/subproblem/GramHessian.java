package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.linalg.RowProducts;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.datafit.Trial;
import java.util.Arrays;
import java.util.Optional;

/** A Hessian held as a matrix over the working set. The gradient is always up to date. */
final class GramHessian implements Hessian {
  private static final double MOST_ERROR_GROWTH = 1e3;

  private final QuadraticModel model;
  private final WorkingSet set;
  private final RowProducts products = new RowProducts();
  private double[][] rows = new double[0][];

  /** The sum of each diagonal entry's values before the updates since it was last computed. */
  private final double[] accumulated;

  GramHessian(QuadraticModel model) {
    this.model = model;
    set = model.set;
    accumulated = new double[set.capacity()];
  }

  @Override
  public Optional<double[][]> matrix() {
    return Optional.of(rows);
  }

  @Override
  public void addProduct(double[] x, double[] y) {
    products.addSymmetricProduct(rows, x, y, set.size());
  }

  @Override
  public double productCost() {
    return (double) set.size() * set.size();
  }

  /**
   * Moves the reference towards the centre, by updating the matrix for the rows that have drifted
   * furthest. An entry keeps the rounding errors of its largest value, so once those have grown too
   * much beside it the whole matrix is computed again.
   */
  void update() {
    int size = set.size();
    for (int k = 0; k < size; k++) {
      accumulated[k] += model.diagonal[k];
    }
    boolean updated = model.moveReference(rows);
    double growth = 1;
    for (int k = 0; k < size; k++) {
      growth = Math.max(growth, 1 + 2 * accumulated[k] / Math.max(rows[k][k], 1e-300));
    }
    if (!updated || growth > MOST_ERROR_GROWTH) {
      extend(0);
      return;
    }
    model.setHessianErrorGrowth(growth);
    for (int k = 0; k < size; k++) {
      model.setDiagonal(k, rows[k][k]);
    }
    updateGradient();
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
    model.setHessian(rows);
    for (int k = from; k < size; k++) {
      model.setDiagonal(k, rows[k][k]);
    }
    if (from == 0) {
      Arrays.fill(accumulated, 0, size, 0);
      model.setHessianErrorGrowth(1);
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
  public void followWithGradient() {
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
    addProduct(model.step, model.gradient);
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
