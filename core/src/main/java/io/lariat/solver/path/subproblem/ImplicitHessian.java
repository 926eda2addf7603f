package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.design.Design;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;

/** A Hessian applied through the columns themselves, for sparse data and large working sets. */
final class ImplicitHessian implements Hessian {
  private final RowAccess rows;
  private final QuadraticModel model;
  private final WorkingSet set;
  private final double[] diagonal;
  private Design.Cursor cursor;

  /** Whether the cursor has missed a move of the whole point. Only coordinate descent needs it. */
  private boolean behind;

  ImplicitHessian(RowAccess rows, QuadraticModel model) {
    this.rows = rows;
    this.model = model;
    set = model.set;
    diagonal = new double[set.capacity()];
    cursor = rows.cursor();
  }

  @Override
  public void extend(int from) {
    if (from == 0) {
      cursor = rows.cursor();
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

  @Override
  public void addProduct(double[] x, double[] y) {
    rows.addHessianProduct(set, x, y);
  }

  @Override
  public double productCost() {
    return (rows.isSparse() ? 2.0 * Tuning.SPARSE_ENTRY_COST : 2.0) * rows.entries(set);
  }

  /** Any other loss is evaluated at the guess next, which takes a new Hessian. */
  @Override
  public void follow(Guess guess) {
    if (model.datafit.regularity() == Regularity.QUADRATIC) {
      follow();
    }
  }

  private void catchUp() {
    if (behind) {
      behind = false;
      cursor.reset();
      for (int k = 0; k < set.size(); k++) {
        if (model.step[k] != 0) {
          cursor.add(k, model.step[k]);
        }
      }
    }
  }

  @Override
  public double gradient(int position) {
    catchUp();
    return model.centreGradient[position] + cursor.dot(position);
  }

  @Override
  public void move(int position, double amount) {
    if (!behind) {
      cursor.add(position, amount);
    }
  }

  @Override
  public void updateGradient() {
    if (behind) {
      Arrays.fill(model.gradient, 0, set.size(), 0);
      addProduct(model.step, model.gradient);
    } else {
      cursor.dots(set.size(), model.gradient);
    }
    VECTORS.axpy(1, model.centreGradient, model.gradient, 0, set.size());
  }

  @Override
  public Trial trial() {
    return behind
        ? model.datafit.trial(set, model.step)
        : rows.trial(change -> cursor.times(set.size(), model.step, change));
  }

  @Override
  public double blockBound(int from, int to) {
    return VECTORS.sum(model.diagonal, from, to);
  }
}
