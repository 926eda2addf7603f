package io.lariat.matrix.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import java.util.Arrays;

/**
 * The state behind {@link Lookahead}, with a {@link Design.Cursor}'s operations. It keeps √h ∘ Zδ
 * as stored + level · √h, so that a move touches only one column's stored rows. The stored part can
 * be worked on a stripe at a time.
 */
final class SparseCursor {
  /** Too small to change a sum, but it keeps Zδ from being lost in a row of weight 0. */
  private static final double LEAST_WEIGHT = 1e-250;

  private final double[] levelsBySlot;
  private final Stripes stripes;
  private final double[] roots;
  private final double[] stored;

  // By position.
  private final double[] levels;
  private final double[] weightedSums;

  private double weight;
  private double level;

  /** Σ h ∘ Zδ. */
  private double total;

  SparseCursor(Stripes stripes, int rows, double[] levelsBySlot) {
    this.stripes = stripes;
    this.levelsBySlot = levelsBySlot;
    roots = new double[rows];
    stored = new double[rows];
    levels = new double[levelsBySlot.length];
    weightedSums = new double[levelsBySlot.length];
  }

  /** Takes other weights, after which every position must be prepared again. */
  void weigh(double[] h) {
    stripes.forEach(
        stripe -> {
          for (int i = stripe.firstRow; i < stripe.endRow; i++) {
            roots[i] = Math.sqrt(h[i] + LEAST_WEIGHT);
          }
        });
    weight = VECTORS.sum(h, 0, h.length);
  }

  void reset() {
    stripes.forEach(stripe -> Arrays.fill(stored, stripe.firstRow, stripe.endRow, 0));
    level = 0;
    total = 0;
  }

  void prepare(int[] slots, int from, int to, double[] out) {
    stripes.extend(slots, to);
    stripes.sum(from, to, (stripe, k) -> stripe.weigh(k, roots), out);
    stripes.sum(from, to, (stripe, k) -> stripe.weightedSum(k), weightedSums);
    for (int k = from; k < to; k++) {
      levels[k] = levelsBySlot[slots[k]];
      out[k] = Math.max(out[k] + levels[k] * (levels[k] * weight - 2 * weightedSums[k]), 0);
    }
  }

  double dot(int position) {
    double sum = levelDot(position);
    for (int stripe = 0; stripe < stripes.count(); stripe++) {
      sum += storedDot(stripe, position);
    }
    return sum;
  }

  void dots(int count, double[] out) {
    stripes.sum(0, count, (stripe, k) -> stripe.weightedDot(k, stored), out);
    for (int k = 0; k < count; k++) {
      out[k] += levelDot(k);
    }
  }

  void add(int position, double amount) {
    for (int stripe = 0; stripe < stripes.count(); stripe++) {
      stripes.get(stripe).weightedAxpy(position, amount, stored);
    }
    levelAdd(position, amount);
  }

  void times(double[] out) {
    stripes.forEach(
        stripe -> {
          for (int i = stripe.firstRow; i < stripe.endRow; i++) {
            out[i] = stored[i] / roots[i] + level;
          }
        });
  }

  /** One stripe's part of {@link #dot}. */
  double storedDot(int stripe, int position) {
    return stripes.get(stripe).weightedDot(position, stored);
  }

  /** The rest of {@link #dot}. */
  double levelDot(int position) {
    return level * weightedSums[position] - levels[position] * total;
  }

  /** One stripe's part of {@link #add}. Returns what {@link #storedDot} was before it. */
  double storedAdd(int stripe, int position, double amount) {
    return stripes.get(stripe).weightedDotThenAxpy(position, amount, stored);
  }

  /** The rest of {@link #add}. */
  void levelAdd(int position, double amount) {
    level -= amount * levels[position];
    total += amount * (weightedSums[position] - levels[position] * weight);
  }
}
