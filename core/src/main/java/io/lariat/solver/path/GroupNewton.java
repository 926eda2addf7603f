package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.matrix.internal.linalg.Cholesky;
import java.util.Arrays;

/** A damped Newton step over the non-zero groups, where their norms are smooth. */
final class GroupNewton implements SupportSolver {
  private final NewtonModel model;
  private final WorkingSet set;
  private final GramHessian hessian;
  private int sweeps;

  GroupNewton(NewtonModel model, GramHessian hessian) {
    this.model = model;
    this.hessian = hessian;
    set = model.set;
  }

  @Override
  public void forget() {
    // The norms' curvature changes at every step, so nothing is kept.
  }

  @Override
  public boolean tryStep() {
    int[] free = new int[set.size];
    int[] blockOf = new int[set.size];
    int size = 0;
    for (int block = 0; block < set.blocks; block++) {
      boolean smooth = model.l1 * set.factors[block] == 0 || set.norm(block, model.point) > 0;
      for (int k = set.starts[block]; smooth && k < set.starts[block + 1]; k++) {
        if (model.point[k] != set.lower[k] && model.point[k] != set.upper[k]) {
          blockOf[size] = block;
          free[size++] = k;
        }
      }
    }
    if (!SupportSolver.affordable(0, size, sweeps++, set.size)) {
      return false;
    }
    sweeps = 0;
    search(free, direction(free, blockOf, size));
    return true;
  }

  private double[] direction(int[] free, int[] blockOf, int size) {
    double[][] curvature = new double[size][size];
    double[] descent = new double[size];
    for (int i = 0; i < size; i++) {
      double x = model.point[free[i]];
      double factor = set.factors[blockOf[i]];
      double norm = set.norm(blockOf[i], model.point);
      double bend = model.l1 * factor == 0 ? 0 : model.l1 * factor / norm;
      descent[i] = -model.slope[free[i]] - (bend + model.l2 * factor) * x;
      double[] row = hessian.row(free[i]);
      for (int j = 0; j <= i; j++) {
        curvature[i][j] = row[free[j]];
        if (bend > 0 && blockOf[j] == blockOf[i]) {
          curvature[i][j] += bend * ((i == j ? 1 : 0) - (x / norm) * (model.point[free[j]] / norm));
        }
      }
      curvature[i][i] += model.l2 * factor;
    }
    Cholesky.of(curvature).solve(descent);
    return descent;
  }

  /** Halves the step until the model falls. */
  private void search(int[] free, double[] direction) {
    double[] start = Arrays.copyOf(model.point, set.size);
    double before = model.loss() + model.penalty(start);
    double slack = 1e-15 * (Math.abs(before) + Math.abs(model.value)) + model.valueNoise();
    for (double t = 1; t > 1e-12; t /= 2) {
      for (int i = 0; i < direction.length; i++) {
        int k = free[i];
        model.point[k] =
            ScalarUpdates.clamp(start[k] + t * direction[i], set.lower[k], set.upper[k]);
      }
      zeroReversedBlocks(start);
      hessian.updateSlopes();
      if (model.loss() + model.penalty(model.point) <= before + slack) {
        return;
      }
    }
    System.arraycopy(start, 0, model.point, 0, set.size);
    hessian.updateSlopes();
  }

  /** A block that has turned around has passed the kink at 0, which the step could not see. */
  private void zeroReversedBlocks(double[] start) {
    for (int block = 0; block < set.blocks; block++) {
      int from = set.starts[block];
      int to = set.starts[block + 1];
      if (model.l1 * set.factors[block] > 0 && VECTORS.dot(start, model.point, from, to) < 0) {
        Arrays.fill(model.point, from, to, 0);
      }
    }
  }
}
