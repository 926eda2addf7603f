package io.lariat.solver.path.hessian;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.design.Design;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Optional;

/** A Hessian applied through the columns themselves, for sparse data and large working sets. */
final class ImplicitHessian implements Hessian {
  private final Form form;
  private final RowAccess rows;
  private final WorkingSet set;
  private final int responses;
  private final double[] diagonal;
  private final double[] image;
  private Design.Cursor cursor;
  private double[] saved = {};

  ImplicitHessian(Form form, RowAccess rows, WorkingSet set, int responses) {
    this.form = form;
    this.responses = responses;
    this.rows = rows;
    this.set = set;
    diagonal = new double[set.capacity()];
    image = new double[set.capacity()];
    cursor = rows.cursor(set);
  }

  @Override
  public Form form() {
    return form;
  }

  @Override
  public void extend(int from, double[] step) {
    cursor = from == 0 ? rows.cursor(set) : cursor;
    cursor.prepare(set.coordinates, from, set.size(), diagonal);
  }

  @Override
  public double diagonal(int position) {
    return diagonal[position];
  }

  /** Responses that share a matrix do not add to each other's eigenvalues. */
  @Override
  public double blockBound(int from, int to) {
    return VECTORS.sum(diagonal, from, to) / responses;
  }

  @Override
  public void addProduct(double[] x, double[] y) {
    saved = cursor.save(saved);
    moveTo(x);
    product(image);
    VECTORS.axpy(1, image, y, 0, set.size());
    cursor.restore(saved);
  }

  @Override
  public double productCost() {
    return productCost(rows, set);
  }

  static double productCost(RowAccess rows, WorkingSet set) {
    return (rows.isSparse() ? 2.0 * Tuning.SPARSE_ENTRY_COST : 2.0) * rows.entries(set);
  }

  @Override
  public void moveTo(double[] step) {
    cursor.moveTo(set.size(), step);
  }

  @Override
  public void move(int position, double amount) {
    cursor.add(position, amount);
  }

  @Override
  public double product(int position) {
    return cursor.dot(position);
  }

  @Override
  public void product(double[] out) {
    cursor.dots(set.size(), out);
  }

  @Override
  public double[] save(double[] room) {
    return cursor.save(room);
  }

  @Override
  public void restore(double[] state) {
    cursor.restore(state);
  }

  @Override
  public Optional<Trial> trial(double[] step) {
    return Optional.of(rows.trial(change -> cursor.times(set.size(), step, change)));
  }
}
