package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.Design;

/** A Hessian applied through the columns themselves, for sparse data and large working sets. */
final class ImplicitHessian implements Hessian {
  private final Design design;
  private final double[] curvatures;
  private final NewtonModel model;
  private final WorkingSet set;
  private Design.Cursor cursor;

  ImplicitHessian(Design design, double[] curvatures, NewtonModel model) {
    this.design = design;
    this.curvatures = curvatures;
    this.model = model;
    set = model.set;
    cursor = design.cursor(curvatures);
  }

  @Override
  public void extend(int from) {
    if (from == 0) {
      cursor = design.cursor(curvatures);
    }
    double[] step = model.step();
    for (int k = from; k < set.size; k++) {
      model.setDiagonal(k, cursor.prepare(set.slots[k]));
      model.slope[k] = model.gradient[k];
      if (step[k] != 0) {
        move(k, step[k]);
      }
    }
  }

  @Override
  public void restart() {
    cursor.reset();
    System.arraycopy(model.gradient, 0, model.slope, 0, set.size);
  }

  @Override
  public double slope(int position) {
    return model.gradient[position] + cursor.dot(set.slots[position]);
  }

  @Override
  public void move(int position, double amount) {
    cursor.add(set.slots[position], amount);
  }

  @Override
  public void updateSlopes() {
    for (int k = 0; k < set.size; k++) {
      model.slope[k] = slope(k);
    }
  }

  @Override
  public double blockBound(int from, int to) {
    return VECTORS.sum(model.diagonal, from, to);
  }
}
