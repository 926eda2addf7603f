package io.lariat.solver.path.linear;

import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;

/**
 * A Cholesky factor that follows the support from step to step and from one λ to the next, by
 * adding and removing rows. Each row has the penalty's curvature from when it was added.
 */
final class SupportFactor {
  private static final int BATCH = 16;

  private final SupportSystem system;
  private final Cholesky factor;
  private final double[][] columns = new double[BATCH][0];
  private final double[] gathered;

  /** The position of each of the factor's rows. */
  private final int[] rows;

  // By position.
  private final boolean[] factored;
  private final double[] curvatures;

  private int generation;

  /** Whether any row has had a curvature. Along a falling λ, a penalty that is flat stays so. */
  private boolean curved;

  SupportFactor(SupportSystem system, int capacity) {
    this.system = system;
    factor = new Cholesky(capacity);
    gathered = new double[capacity];
    rows = new int[capacity];
    factored = new boolean[capacity];
    curvatures = new double[capacity];
  }

  void clear() {
    factor.clear();
    Arrays.fill(factored, 0, system.positions(), false);
    generation++;
  }

  /** How many times it has been cleared. */
  int generation() {
    return generation;
  }

  /** Whether it is the factor of the system as that is now, once it has followed the support. */
  boolean isExact() {
    for (int i = 0; curved && i < factor.size(); i++) {
      if (system.isFree(rows[i]) && curvatures[rows[i]] != system.penaltyCurvature(rows[i])) {
        return false;
      }
    }
    return true;
  }

  /** The multiplications that {@link #follow} would take. */
  double costToFollow() {
    int kept = 0;
    for (int i = 0; i < factor.size(); i++) {
      kept += system.isFree(rows[i]) ? 1 : 0;
    }
    return kept == 0 ? costFromNothing() : (cube(system.size()) - cube(kept)) / 6;
  }

  double costFromNothing() {
    return cube(system.size())
        / (system.size() < Cholesky.LAPACK_ORDER ? 6 : 6 * Tuning.LAPACK_SPEEDUP);
  }

  private static double cube(double x) {
    return x * x * x;
  }

  double costToSolve() {
    return (double) system.size() * system.size();
  }

  /** Brings the rows into line with the support. */
  void follow() {
    for (int i = factor.size() - 1; i >= 0; i--) {
      if (!system.isFree(rows[i])) {
        factored[rows[i]] = false;
        factor.remove(i);
        System.arraycopy(rows, i + 1, rows, i, factor.size() - i);
      }
    }
    int size = factor.size();
    for (int k = 0; size < system.size(); k++) {
      if (!factored[k] && system.isFree(k)) {
        factored[k] = true;
        curvatures[k] = system.penaltyCurvature(k);
        curved |= curvatures[k] != 0;
        rows[size++] = k;
      }
    }
    int order = size;
    if (factor.size() == 0) {
      factor.tryLapack(order, (out, row) -> system.gather(rows, row, row, order, out));
    }
    while (factor.size() < size) {
      int count = Math.min(BATCH, size - factor.size());
      for (int c = 0; c < count; c++) {
        int row = factor.size() + c;
        columns[c] = columns[c].length > row ? columns[c] : new double[Math.max(2 * row, 64)];
        system.gather(rows, row, 0, row + 1, columns[c]);
      }
      factor.append(columns, count);
    }
  }

  /** The position of the first row that those above it reproduce to rounding, or −1. */
  int firstDependent() {
    double largest = 16 * Cholesky.rounding(factor.size());
    for (int i = 0; i < factor.size(); i++) {
      if (factor.pivot(i) <= largest * system.diagonal(rows[i])) {
        return rows[i];
      }
    }
    return -1;
  }

  void solve(double[] b, double[] x) {
    for (int i = 0; i < factor.size(); i++) {
      gathered[i] = b[rows[i]];
    }
    factor.solve(gathered);
    Arrays.fill(x, 0, system.positions(), 0);
    for (int i = 0; i < factor.size(); i++) {
      x[rows[i]] = gathered[i];
    }
  }
}
