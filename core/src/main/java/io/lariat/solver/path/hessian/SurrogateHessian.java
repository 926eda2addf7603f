package io.lariat.solver.path.hessian;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.design.Design;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.sandwich.Surrogate;
import java.util.Arrays;
import java.util.Optional;

/**
 * A Hessian whose whole products go through the columns, and are exact, while single moves since
 * the last of those go through a {@link Surrogate}. So one entry of its cursor is only an estimate,
 * and its diagonal only a bound.
 */
final class SurrogateHessian implements Hessian {
  private final RowAccess rows;
  private final WorkingSet set;
  private final Surrogate surrogate;
  private final Design.Cursor exact;
  private final double[] diagonal;
  private final double[] step;

  /** The product with the step as it was when the surrogate was cleared. */
  private final double[] image;

  // Whether the image is that of the step, whether the exact cursor is there, and whether the
  // surrogate must be cleared before it is used.
  private boolean isCurrent = true;
  private boolean isHeld;
  private boolean isDirty;

  SurrogateHessian(RowAccess rows, WorkingSet set, Surrogate surrogate) {
    this.rows = rows;
    this.set = set;
    this.surrogate = surrogate;
    exact = rows.cursor(set);
    diagonal = new double[set.capacity()];
    step = new double[set.capacity()];
    image = new double[set.capacity()];
  }

  @Override
  public Form form() {
    return Form.SURROGATE;
  }

  @Override
  public Optional<Surrogate> surrogate() {
    return Optional.of(surrogate);
  }

  @Override
  public void extend(int from, double[] at) {
    surrogate.prepare(from, set.size(), diagonal);
    isCurrent = false;
    if (from > 0) {
      moveTo(at);
    }
  }

  @Override
  public double diagonal(int position) {
    return diagonal[position];
  }

  /** Within a slot, the classes' block is a Laplacian, and so at most twice its diagonal. */
  @Override
  public double blockBound(int from, int to) {
    double trace = VECTORS.sum(diagonal, from, to);
    int count = rows.predictors();
    boolean isOneSlot = set.coordinates[from] / count == set.coordinates[to - 1] / count;
    return isOneSlot ? Math.min(trace, 2 * VECTORS.maxAbs(diagonal, from, to)) : trace;
  }

  @Override
  public double curvatureOfSum(int[] positions, int count) {
    Surrogate probe = cleared();
    double rise = -sumOfProducts(positions, count);
    for (int i = 0; i < count; i++) {
      probe.add(positions[i], 1);
    }
    rise += sumOfProducts(positions, count);
    for (int i = 0; i < count; i++) {
      probe.add(positions[i], -1);
    }
    return rise;
  }

  private double sumOfProducts(int[] positions, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += surrogate.dot(positions[i]);
    }
    return sum;
  }

  @Override
  public void addProduct(double[] x, double[] y) {
    double[] product = new double[set.size()];
    exact.moveTo(set.size(), x);
    exact.dots(set.size(), product);
    VECTORS.axpy(1, product, y, 0, set.size());
    isHeld = false;
  }

  @Override
  public double productCost() {
    return ImplicitHessian.productCost(rows, set);
  }

  @Override
  public void moveTo(double[] to) {
    if (!isCurrent || !Arrays.equals(to, 0, set.size(), step, 0, set.size())) {
      System.arraycopy(to, 0, step, 0, set.size());
      multiply();
    }
  }

  private void multiply() {
    isHeld = VECTORS.sumAbs(step, 0, set.size()) != 0;
    if (isHeld) {
      exact.moveTo(set.size(), step);
      exact.dots(set.size(), image);
    } else {
      Arrays.fill(image, 0, set.size(), 0);
    }

    isCurrent = true;
    isDirty = true;
  }

  private Surrogate cleared() {
    if (isDirty) {
      surrogate.clear();
      isDirty = false;
    }
    return surrogate;
  }

  @Override
  public void move(int position, double amount) {
    step[position] += amount;
    cleared().add(position, amount);
    isCurrent = false;
  }

  @Override
  public double product(int position) {
    return isCurrent ? image[position] : image[position] + surrogate.dot(position);
  }

  @Override
  public void product(double[] out) {
    if (!isCurrent) {
      multiply();
    }
    System.arraycopy(image, 0, out, 0, set.size());
  }

  @Override
  public Optional<Trial> trial(double[] at) {
    return isCurrent && isHeld
        ? Optional.of(rows.trial(change -> exact.times(set.size(), at, change)))
        : Optional.empty();
  }
}
