package io.lariat.prox;

import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;

/**
 * The indicator of the vectors with at most k entries that are not 0. It is not convex. The prox
 * keeps the k largest in size, and of equal ones the first.
 */
public final class Cardinality implements ProximalOperator {
  private final int k;
  private final Buffers scratch = new Buffers();

  /** For k ≥ 0. */
  public Cardinality(int k) {
    Require.nonNegative("k", k);
    this.k = k;
  }

  @Override
  public double value(double[] x) {
    return Operands.indicator(L0Norm.count(x) <= k);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    int n = Operands.check(x, step, out);
    if (k >= n) {
      System.arraycopy(x, 0, out, 0, n);
      return;
    }
    double cut = largestDropped(x);
    int ties = k;
    for (double entry : x) {
      ties -= Math.abs(entry) > cut ? 1 : 0;
    }
    for (int j = 0; j < n; j++) {
      double size = Math.abs(x[j]);
      out[j] = size < cut || (size == cut && ties-- <= 0) ? 0 : x[j];
    }
  }

  /** The size that has k others before it, by Hoare's selection. */
  private double largestDropped(double[] x) {
    double[] sizes = scratch.take(x.length);
    for (int j = 0; j < x.length; j++) {
      sizes[j] = Math.abs(x[j]);
    }
    for (int low = 0, high = x.length - 1, round = 1; low < high; round++) {
      // An irregular choice of pivots keeps sorted and peaked inputs from taking quadratic time.
      double pivot = sizes[low + (int) ((high - low) * (round * 0.6180339887 % 1))];
      int i = low;
      int j = high;
      while (i <= j) {
        while (sizes[i] > pivot) {
          i++;
        }
        while (sizes[j] < pivot) {
          j--;
        }
        if (i <= j) {
          double held = sizes[i];
          sizes[i++] = sizes[j];
          sizes[j--] = held;
        }
      }
      low = k > j ? i : low;
      high = k < i ? j : high;
    }
    double cut = sizes[k];
    scratch.give(sizes);
    return cut;
  }

  /** It is not convex. */
  @Override
  public boolean isConvex() {
    return false;
  }
}
