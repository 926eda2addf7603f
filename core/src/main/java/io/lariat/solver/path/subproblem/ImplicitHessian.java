package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.design.Design;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.tuning.Tuning;

/** A Hessian applied through the columns themselves, for sparse data and large working sets. */
final class ImplicitHessian implements Hessian {
  private final RowAccess rows;
  private final QuadraticModel model;
  private final WorkingSet set;
  private final double[] diagonal;
  private final double[] product;
  private Design.Cursor cursor;

  /** Whether the cursor is somewhere other than at the model's step. */
  private boolean behind;

  ImplicitHessian(RowAccess rows, QuadraticModel model) {
    this.rows = rows;
    this.model = model;
    set = model.set;
    diagonal = new double[set.capacity()];
    product = new double[set.capacity()];
    cursor = rows.cursor(set);
    model.setHessian(new double[0][]);
  }

  @Override
  public void extend(int from) {
    if (from == 0) {
      cursor = rows.cursor(set);
    }
    cursor.prepare(set.coordinates, from, set.size(), diagonal);
    for (int k = from; k < set.size(); k++) {
      model.setDiagonal(k, diagonal[k]);
    }
    System.arraycopy(model.centreGradient, from, model.gradient, from, set.size() - from);
    behind |= from == 0;
  }

  @Override
  public void follow() {
    behind = true;
    System.arraycopy(model.centreGradient, 0, model.gradient, 0, set.size());
  }

  /** Any other loss is evaluated at the guess next, which takes a new Hessian. */
  @Override
  public void follow(Guess guess) {
    if (model.datafit.regularity() == Regularity.QUADRATIC) {
      follow();
    }
  }

  @Override
  public void addProduct(double[] x, double[] y) {
    behind = true;
    cursor.moveTo(set.size(), x);
    cursor.dots(set.size(), product);
    VECTORS.axpy(1, product, y, 0, set.size());
  }

  @Override
  public double productCost() {
    return (rows.isSparse() ? 2.0 * Tuning.SPARSE_ENTRY_COST : 2.0) * rows.entries(set);
  }

  private Design.Cursor cursorAtStep() {
    if (behind) {
      behind = false;
      cursor.moveTo(set.size(), model.step);
    }
    return cursor;
  }

  /** {@link Design.Cursor#save}. */
  double[] saveState(double[] room) {
    return cursorAtStep().save(room);
  }

  /**
   * Takes a combination of saved states, which must be that of the step that the model is given.
   */
  void restoreState(double[] state) {
    cursor.restore(state);
  }

  /** Drops the rounding errors that such combinations have gathered. */
  void rebuildState() {
    behind = true;
  }

  @Override
  public double gradient(int position) {
    return model.centreGradient[position] + cursorAtStep().dot(position);
  }

  @Override
  public void move(int position, double amount) {
    if (!behind) {
      cursor.add(position, amount);
    }
  }

  @Override
  public void updateGradient() {
    cursorAtStep().dots(set.size(), model.gradient);
    VECTORS.axpy(1, model.centreGradient, model.gradient, 0, set.size());
  }

  @Override
  public Trial trial() {
    return rows.trial(change -> cursorAtStep().times(set.size(), model.step, change));
  }

  @Override
  public double blockBound(int from, int to) {
    return VECTORS.sum(model.diagonal, from, to);
  }
}
