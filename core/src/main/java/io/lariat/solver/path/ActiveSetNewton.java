package io.lariat.solver.path;

import io.lariat.matrix.internal.linalg.Cholesky;
import java.util.Arrays;

/**
 * The exact minimiser of an ungrouped model over the current signs. A coordinate that reaches 0 or
 * a bound on the way is dropped. The Cholesky factor of the support is kept from one λ to the next.
 */
final class ActiveSetNewton implements SupportSolver {
  private static final int BATCH = 16;

  private final NewtonModel model;
  private final WorkingSet set;
  private final GramHessian hessian;
  private final Cholesky factor;
  private final double[][] columns = new double[BATCH][0];

  /** The position of each of the factor's rows. */
  private final int[] support;

  private final boolean[] factored;
  private final double[] descent;
  private final double[] direction;
  private final double[] limits;
  private double factoredRidge;
  private int sweeps;

  ActiveSetNewton(NewtonModel model, GramHessian hessian) {
    this.model = model;
    this.hessian = hessian;
    set = model.set;
    support = new int[set.slots.length];
    factor = new Cholesky(support.length);
    factored = new boolean[support.length];
    descent = new double[support.length];
    direction = new double[support.length];
    limits = new double[support.length];
  }

  @Override
  public void forget() {
    factor.clear();
    Arrays.fill(factored, 0, set.size, false);
    sweeps = 0;
  }

  @Override
  public boolean tryStep() {
    if (factoredRidge != model.l2) {
      factoredRidge = model.l2;
      forget();
    }
    if (!followSupport()) {
      sweeps++;
      return false;
    }
    for (int i = 0; i < factor.size(); i++) {
      int k = support[i];
      double x = model.point[k];
      descent[i] = -model.slope[k] - set.factors[k] * (Math.copySign(model.l1, x) + model.l2 * x);
    }
    while (advance()) {
      // Each round drops a coordinate and solves again.
    }
    hessian.updateSlopes();
    return true;
  }

  /** Moves along the Newton direction as far as it can, and says whether something blocked it. */
  private boolean advance() {
    int size = factor.size();
    System.arraycopy(descent, 0, direction, 0, size);
    factor.solve(direction);
    double t = 1;
    int blocker = -1;
    for (int i = 0; i < size; i++) {
      limits[i] = limit(i);
      double room = limits[i] - model.point[support[i]];
      if (Math.abs(room) < t * Math.abs(direction[i])) {
        t = Math.max(room / direction[i], 0);
        blocker = i;
      }
    }
    for (int i = 0; i < size; i++) {
      int k = support[i];
      double moved = model.point[k] + t * direction[i];
      boolean overshoots = direction[i] > 0 ? moved > limits[i] : moved < limits[i];
      model.point[k] = overshoots ? limits[i] : moved;
      descent[i] *= 1 - t;
    }
    if (blocker >= 0) {
      model.point[support[blocker]] = limits[blocker];
      System.arraycopy(descent, blocker + 1, descent, blocker, size - blocker - 1);
      drop(blocker);
    }
    return blocker >= 0;
  }

  /** The first kink or bound that a coordinate of the support would meet. */
  private double limit(int i) {
    int k = support[i];
    if (model.point[k] * direction[i] <= 0 && direction[i] != 0 && model.l1 * set.factors[k] > 0) {
      return 0;
    }
    return direction[i] > 0 ? set.upper[k] : set.lower[k];
  }

  private boolean isFree(int k) {
    double x = model.point[k];
    return (x != 0 || model.l1 * set.factors[k] == 0) && x != set.lower[k] && x != set.upper[k];
  }

  /** Brings the factor into line with the point, if that is affordable. */
  private boolean followSupport() {
    for (int i = factor.size() - 1; i >= 0; i--) {
      if (!isFree(support[i])) {
        drop(i);
      }
    }
    int size = factor.size();
    for (int k = 0; k < set.size; k++) {
      if (!factored[k] && isFree(k)) {
        support[size++] = k;
      }
    }
    if (!SupportSolver.affordable(factor.size(), size, sweeps, set.size)) {
      return false;
    }
    while (factor.size() < size) {
      int count = Math.min(BATCH, size - factor.size());
      for (int c = 0; c < count; c++) {
        gatherColumn(factor.size() + c, c);
      }
      factor.append(columns, count);
    }
    return true;
  }

  private void gatherColumn(int i, int c) {
    if (columns[c].length <= i) {
      columns[c] = new double[Math.max(2 * i, 64)];
    }
    int k = support[i];
    double[] row = hessian.row(k);
    double[] column = columns[c];
    for (int j = 0; j <= i; j++) {
      column[j] = row[support[j]];
    }
    column[i] += model.l2 * set.factors[k];
    factored[k] = true;
  }

  private void drop(int i) {
    factored[support[i]] = false;
    factor.remove(i);
    System.arraycopy(support, i + 1, support, i, factor.size() - i);
  }
}
