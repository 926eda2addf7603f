package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.design.Design;

/** A Hessian applied through the columns themselves, for sparse data and large working sets. */
final class ImplicitHessian implements Hessian {
  private final RowObjective objective;
  private final NewtonModel model;
  private final WorkingSet set;
  private Design.Cursor cursor;

  ImplicitHessian(RowObjective objective, NewtonModel model) {
    this.objective = objective;
    this.model = model;
    set = model.set;
    cursor = objective.cursor();
  }

  @Override
  public void extend(int from) {
    if (from == 0) {
      cursor = objective.cursor();
    }
    cursor.prepare(set.slots, from, set.size, model.diagonal);
    for (int k = from; k < set.size; k++) {
      model.setDiagonal(k, model.diagonal[k]);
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
  public void followGuess(double[] line, int known, boolean exact) {
    if (exact) {
      follow();
    }
  }

  private void replay(int from) {
    double[] step = model.step();
    for (int k = from; k < set.size; k++) {
      model.slope[k] = model.gradient[k];
      if (step[k] != 0) {
        move(k, step[k]);
      }
    }
  }

  @Override
  public double slope(int position) {
    return model.gradient[position] + cursor.dot(position);
  }

  @Override
  public void move(int position, double amount) {
    cursor.add(position, amount);
  }

  @Override
  public void updateSlopes() {
    cursor.dots(set.size, model.slope);
    VECTORS.axpy(1, model.gradient, model.slope, 0, set.size);
  }

  @Override
  public double keepDual(int index) {
    return objective.keepDual(change -> cursor.times(set.size, model.step(), change), index);
  }

  @Override
  public double blockBound(int from, int to) {
    return VECTORS.sum(model.diagonal, from, to);
  }
}
