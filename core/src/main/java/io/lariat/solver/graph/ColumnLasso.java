package io.lariat.solver.graph;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.RowProducts;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Minimises βᵀWβ / 2 − sᵀβ + λ‖β‖₁ with one coordinate held at 0, from a warm, sparse start. */
final class ColumnLasso {
  /** Descent that has not ended after this many sweeps is helped by a Newton step. */
  private static final int PATIENCE = 20;

  private static final int MOST_SWEEPS = 2000;

  private final double[][] w;
  private final double lambda;
  private final RowProducts products = new RowProducts();
  private final int[] active;
  private final double[] values;
  private final double[] residual;
  private double[][] gram = {};
  private int size;

  ColumnLasso(double[][] w, double lambda) {
    this.w = w;
    this.lambda = lambda;
    active = new int[w.length];
    values = new double[w.length];
    residual = new double[w.length];
  }

  /** Improves β until no move's squared length in W's metric is above the limit, and writes Wβ. */
  void solve(int held, double[] s, double[] beta, double limit, double[] product) {
    size = 0;
    for (int k = 0; k < beta.length; k++) {
      active[size] = k;
      size += beta[k] != 0 ? 1 : 0;
    }
    for (int round = 0, solved = -1; solved < size && round < 100; round++) {
      solved = size;
      descend(s, beta, limit);
      Arrays.fill(product, 0);
      products.addCombination(w, beta, beta.length, product, beta.length);
      for (int k = 0; k < beta.length; k++) {
        if (Math.abs(s[k] - product[k]) > lambda
            && beta[k] == 0
            && k != held
            && !isActive(k, solved)) {
          active[size++] = k;
        }
      }
    }
  }

  private boolean isActive(int k, int count) {
    for (int i = 0; i < count; i++) {
      if (active[i] == k) {
        return true;
      }
    }
    return false;
  }

  private void descend(double[] s, double[] beta, double limit) {
    if (gram.length < size) {
      int capacity = Math.min(2 * size, w.length);
      gram = new double[capacity][capacity];
    }
    for (int i = 0; i < size; i++) {
      values[i] = beta[active[i]];
    }
    for (int i = 0; i < size; i++) {
      double[] row = w[active[i]];
      for (int j = 0; j < size; j++) {
        gram[i][j] = row[active[j]];
      }
      residual[i] = s[active[i]] - VECTORS.dot(gram[i], values, 0, size);
    }
    for (int sweeps = 1; sweep() > limit && sweeps < MOST_SWEEPS; sweeps++) {
      if (sweeps % PATIENCE == 0) {
        newtonStep();
      }
    }
    for (int i = 0; i < size; i++) {
      beta[active[i]] = values[i];
    }
  }

  private double sweep() {
    double largest = 0;
    for (int i = 0; i < size; i++) {
      double h = gram[i][i];
      double next = ScalarUpdates.shrink(h * values[i] + residual[i], lambda) / h;
      largest = Math.max(largest, h * (next - values[i]) * (next - values[i]));
      moveTo(i, next);
    }
    return largest;
  }

  /** Minimises over the current signs, dropping each coordinate that reaches 0 on the way. */
  private void newtonStep() {
    int[] support = IntStream.range(0, size).filter(i -> values[i] != 0).toArray();
    double[][] block = new double[support.length][];
    Arrays.setAll(
        block, i -> Arrays.stream(support).mapToDouble(j -> gram[support[i]][j]).toArray());
    Cholesky factor = Cholesky.of(block);
    double[] direction = new double[support.length];
    for (int blocker = 0; blocker >= 0; ) {
      for (int i = 0; i < factor.size(); i++) {
        direction[i] = residual[support[i]] - Math.copySign(lambda, values[support[i]]);
      }
      factor.solve(direction);
      double t = 1;
      blocker = -1;
      for (int i = 0; i < factor.size(); i++) {
        double value = values[support[i]];
        if (value * (value + t * direction[i]) < 0) {
          t = -value / direction[i];
          blocker = i;
        }
      }
      for (int i = 0; i < factor.size(); i++) {
        moveTo(support[i], i == blocker ? 0 : values[support[i]] + t * direction[i]);
      }
      if (blocker >= 0) {
        factor.remove(blocker);
        System.arraycopy(support, blocker + 1, support, blocker, factor.size() - blocker);
      }
    }
  }

  private void moveTo(int i, double value) {
    if (value != values[i]) {
      VECTORS.axpy(values[i] - value, gram[i], residual, 0, size);
      values[i] = value;
    }
  }
}
