package io.lariat.solver.path;

import io.lariat.kernel.Kernels;
import java.util.Optional;

/** An objective known only through its gradient and Hessian in every slot. */
abstract class SummarisedObjective implements Objective {
  /** The gradient at the centre, by slot. */
  final double[] fullGradient;

  private final double[] dual;
  private final double[] row;

  SummarisedObjective(int slots) {
    fullGradient = new double[slots];
    dual = new double[slots];
    row = new double[slots];
  }

  /** One row of the reference's Hessian, by slot. */
  abstract void hessianRow(int slot, double[] out);

  /** out += H step. */
  final void addHessianTimes(WorkingSet set, double[] step, double[] out) {
    for (int k = 0; k < set.size; k++) {
      if (step[k] != 0) {
        hessianRow(set.slots[k], row);
        Kernels.axpy(step[k], row, out);
      }
    }
  }

  @Override
  public final void gradient(WorkingSet set, int from, double[] gradient) {
    for (int k = from; k < set.size; k++) {
      gradient[k] = fullGradient[set.slots[k]];
    }
  }

  @Override
  public final void hessian(WorkingSet set, int from, double[][] out) {
    for (int k = from; k < set.size; k++) {
      hessianRow(set.slots[k], row);
      double[] target = out[k];
      for (int i = 0; i < set.size; i++) {
        target[i] = row[set.slots[i]];
      }
      for (int i = 0; i < from; i++) {
        out[i][k] = target[i];
      }
    }
  }

  /** Keeps one dual only, which is enough: the working set soon holds every slot. */
  @Override
  public final double keepDual(WorkingSet set, double[] step, int index) {
    System.arraycopy(fullGradient, 0, dual, 0, dual.length);
    addHessianTimes(set, step, dual);
    return reachBound(set, step);
  }

  @Override
  public final void price(int[] slots, int count, int first, int m, double[][] out) {
    for (int i = 0; i < count; i++) {
      out[0][i] = dual[slots[i]];
    }
  }

  @Override
  public final Optional<RowObjective> rows() {
    return Optional.empty();
  }
}
