package io.lariat.solver.path.hessian;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.linalg.RowProducts;
import io.lariat.matrix.internal.linalg.SquareMatrices;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** A Hessian held as a matrix over the working set. */
final class DenseHessian implements Hessian, Hessian.Entries {
  private final Datafit datafit;
  private final WorkingSet set;
  private final RowProducts products = new RowProducts();
  private double[][] rows = {};

  /** Hδ. */
  private final double[] image;

  /** The sum of each diagonal entry's values before the updates since it was last computed. */
  private final double[] accumulated;

  private double errorGrowth = 1;

  DenseHessian(Datafit datafit, WorkingSet set) {
    this.datafit = datafit;
    this.set = set;
    image = new double[set.capacity()];
    accumulated = new double[set.capacity()];
  }

  @Override
  public Form form() {
    return Form.DENSE;
  }

  @Override
  public void extend(int from, double[] step) {
    rows = SquareMatrices.grown(rows, from, set.size(), set.capacity());
    datafit.gram(Datafit.Metric.CURVATURE, set.coordinates, from, set.size(), rows);
    if (from == 0) {
      Arrays.fill(accumulated, 0, set.size(), 0);
      errorGrowth = 1;
    } else {
      multiplyRows(from, step);
    }
  }

  private void multiplyRows(int from, double[] step) {
    for (int k = from; k < set.size(); k++) {
      image[k] = VECTORS.dot(rows[k], step, 0, set.size());
    }
  }

  /**
   * An entry keeps the rounding errors of its largest value, which may grow too large beside it.
   */
  @Override
  public boolean update(Consumer<double[][]> change) {
    for (int k = 0; k < set.size(); k++) {
      accumulated[k] += rows[k][k];
    }
    change.accept(rows);
    errorGrowth = 1;
    for (int k = 0; k < set.size(); k++) {
      errorGrowth = Math.max(errorGrowth, 1 + 2 * accumulated[k] / Math.max(rows[k][k], 1e-300));
    }
    return errorGrowth <= Tuning.MOST_ERROR_GROWTH;
  }

  @Override
  public double errorGrowth() {
    return errorGrowth;
  }

  @Override
  public double diagonal(int position) {
    return rows[position][position];
  }

  @Override
  public double blockBound(int from, int to) {
    return SquareMatrices.eigenvalueBound(rows, from, to);
  }

  @Override
  public void addProduct(double[] x, double[] y) {
    products.addSymmetricProduct(rows, x, y, set.size());
  }

  @Override
  public double productCost() {
    return (double) set.size() * set.size();
  }

  @Override
  public Optional<Factor> newFactor(Support support) {
    return Optional.of(new CholeskyFactor(this, support, set));
  }

  @Override
  public Optional<Entries> entries() {
    return Optional.of(this);
  }

  @Override
  public void gather(int row, int[] columns, int from, int to, double[] out) {
    double[] entries = rows[row];
    for (int i = from; i < to; i++) {
      out[i] = entries[columns[i]];
    }
  }

  @Override
  public void moveTo(double[] step) {
    Arrays.fill(image, 0, set.size(), 0);
    addProduct(step, image);
  }

  @Override
  public boolean assume(double[] step, double[] product, int known) {
    System.arraycopy(product, 0, image, 0, known);
    multiplyRows(known, step);
    return true;
  }

  @Override
  public void move(int position, double amount) {
    VECTORS.axpy(amount, rows[position], image, 0, set.size());
  }

  @Override
  public double product(int position) {
    return image[position];
  }

  @Override
  public void product(double[] out) {
    System.arraycopy(image, 0, out, 0, set.size());
  }
}
