package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.design.Design;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.datafit.Trial;

/** A Hessian applied through the columns themselves, for sparse data and large working sets. */
final class ImplicitHessian implements Hessian {
  private final RowAccess rows;
  private final QuadraticModel model;
  private final WorkingSet set;
  private final double[] diagonal;
  private Design.Cursor cursor;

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
    replay(from);
  }

  @Override
  public void follow() {
    cursor.reset();
    replay(0);
  }

  /** Any other loss is evaluated at the guess next, which takes a new Hessian. */
  @Override
  public void follow(Guess guess) {
    if (model.datafit.regularity() == Regularity.QUADRATIC) {
      follow();
    }
  }

  private void replay(int from) {
    for (int k = from; k < set.size(); k++) {
      model.gradient[k] = model.centreGradient[k];
      if (model.step[k] != 0) {
        move(k, model.step[k]);
      }
    }
  }

  @Override
  public double gradient(int position) {
    return model.centreGradient[position] + cursor.dot(position);
  }

  @Override
  public void move(int position, double amount) {
    cursor.add(position, amount);
  }

  @Override
  public void updateGradient() {
    cursor.dots(set.size(), model.gradient);
    VECTORS.axpy(1, model.centreGradient, model.gradient, 0, set.size());
  }

  @Override
  public Trial trial() {
    return rows.trial(change -> cursor.times(set.size(), model.step, change));
  }

  @Override
  public double blockBound(int from, int to) {
    return VECTORS.sum(model.diagonal, from, to);
  }
}
