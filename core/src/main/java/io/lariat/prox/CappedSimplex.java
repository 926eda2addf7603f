package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;
import java.util.Arrays;

/**
 * The indicator of lower ≤ x ≤ upper with Σ x = total: a budget with caps. The prox is x − t
 * clipped to the bounds, with t found exactly. Bounds may be infinite.
 */
public final class CappedSimplex implements KnownConjugate {
  private final Box box;
  private final double total;
  private final Buffers scratch = new Buffers();

  /**
   * The same bounds for every coordinate. A length at which they cannot give the total is refused.
   */
  public CappedSimplex(double lower, double upper, double total) {
    box = new Box(lower, upper);
    this.total = Require.finite("total", total);
  }

  /** Bounds for each coordinate, which must allow the total. */
  public CappedSimplex(double[] lower, double[] upper, double total) {
    box = new Box(lower, upper);
    this.total = Require.finite("total", total);
    requireRoom(lower);
  }

  private void requireRoom(double[] x) {
    double least = 0;
    double most = 0;
    for (int j = 0, n = box.length(x); j < n; j++) {
      least += box.lower(j);
      most += box.upper(j);
    }
    if (least - Operands.SLACK * Math.abs(least) > total
        || most + Operands.SLACK * Math.abs(most) < total) {
      throw new IllegalArgumentException(
          "within the bounds, "
              + x.length
              + " values sum to between "
              + least
              + " and "
              + most
              + ", and never to "
              + total);
    }
  }

  @Override
  public double value(double[] x) {
    return box.value(x) + Operands.indicator(isOnBudget(x, Operands.SLACK));
  }

  private boolean isOnBudget(double[] x, double slack) {
    return Math.abs(VECTORS.sum(x, 0, x.length) - total) <= slack * Kernels.l1Norm(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    double[] shifted = scratch.take(Operands.check(x, step, out));
    requireRoom(x);
    System.arraycopy(x, 0, shifted, 0, x.length);
    // A shift does not change the projection. A distant x cancels in the first, so more may follow.
    for (int pass = 0; pass == 0 || (pass < 3 && !isOnBudget(out, 1e-14)); pass++) {
      UPDATES.clip(
          shifted,
          level(shifted),
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          shifted,
          0,
          x.length);
      box.prox(shifted, step, out);
    }
    scratch.give(shifted);
  }

  /**
   * Finds t by fixing variables. It lies between low and high, which holds some coordinates at
   * their bounds. The rest are taken to be free, and the t that this gives becomes one of the two
   * ends. Each round fixes another coordinate, or is the last.
   */
  private double level(double[] x) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double t = 0;
    while (true) {
      double sum = -total;
      int free = 0;
      for (int j = 0; j < x.length; j++) {
        if (x[j] - low <= box.lower(j)) {
          sum += box.lower(j);
        } else if (x[j] - high >= box.upper(j)) {
          sum += box.upper(j);
        } else {
          sum += x[j];
          free++;
        }
      }
      double next = sum / free;
      if (!(next > low && next < high)) {
        return free == 0 || Double.isNaN(next) ? t : Math.clamp(next, low, high);
      }
      t = next;
      double clipped = 0;
      for (int j = 0; j < x.length; j++) {
        clipped += box.prox(j, x[j] - t, 1);
      }
      low = clipped >= total ? t : low;
      high = clipped <= total ? t : high;
    }
  }

  /**
   * The least over t of t · total + the box's conjugate at v − t. That is convex and piecewise
   * linear, so bisection among v's entries finds it.
   */
  @Override
  public double conjugate(double[] v) {
    requireRoom(v);
    double[] sorted = v.clone();
    Arrays.sort(sorted);
    int low = 0;
    for (int high = v.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      // What is spent if the entries above it are at their caps, and the rest at their floors.
      double spent = 0;
      for (int j = 0; j < v.length; j++) {
        spent += v[j] > sorted[middle] ? box.upper(j) : box.lower(j);
      }
      low = spent > total ? middle + 1 : low;
      high = spent > total ? high : middle;
    }
    double t = sorted[low];
    Arrays.setAll(sorted, j -> v[j] - t);
    return t * total + box.conjugate(sorted);
  }

  @Override
  public double feasibleScale(double[] v) {
    return Double.isFinite(conjugate(v)) ? 1 : 0;
  }
}
