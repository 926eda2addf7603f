package io.lariat.matrix.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import java.util.Arrays;

/**
 * The {@link Design.Cursor} of a sparse design. It keeps √h ∘ Zδ as stored + level · √h, so that a
 * move touches only one column's stored rows. The stored part can be worked on a stripe at a time.
 */
final class SparseCursor implements Design.Cursor {
  private final SparseDesign design;
  private final Stripes stripes;
  private final double[] roots;
  private final double[] stored;

  // By position.
  private int[] slots = {};
  private final double[] levels;
  private final double[] weightedSums;

  private double weight;
  private double level;

  /** Σ h ∘ Zδ. */
  private double total;

  SparseCursor(SparseDesign design, Stripes stripes, int capacity) {
    this.design = design;
    this.stripes = stripes;
    roots = new double[design.rows()];
    stored = new double[design.rows()];
    levels = new double[capacity];
    weightedSums = new double[capacity];
  }

  /** Starts again with other weights, keeping the memory. */
  void weigh(double[] h) {
    stripes.forEach(
        stripe -> {
          for (int i = stripe.firstRow; i < stripe.endRow; i++) {
            roots[i] = Math.sqrt(h[i]);
          }
        });
    weight = VECTORS.sum(h, 0, h.length);
  }

  @Override
  public void reset() {
    stripes.forEach(stripe -> Arrays.fill(stored, stripe.firstRow, stripe.endRow, 0));
    level = 0;
    total = 0;
  }

  @Override
  public void prepare(int[] slots, int from, int to, double[] out) {
    this.slots = slots;
    design.pack(slots, from, to);
    stripes.sum(from, to, (stripe, k) -> stripe.weigh(slots[k], roots), out);
    stripes.sum(from, to, (stripe, k) -> stripe.weightedSum(slots[k]), weightedSums);
    for (int k = from; k < to; k++) {
      levels[k] = design.level(slots[k]);
      out[k] = Math.max(out[k] + levels[k] * (levels[k] * weight - 2 * weightedSums[k]), 0);
    }
  }

  @Override
  public double dot(int position) {
    double sum = levelDot(position);
    for (int stripe = 0; stripe < stripes.count(); stripe++) {
      sum += storedDot(stripe, position);
    }
    return sum;
  }

  @Override
  public void dots(int count, double[] out) {
    stripes.sum(0, count, (stripe, k) -> stripe.weightedDot(slots[k], stored), out);
    for (int k = 0; k < count; k++) {
      out[k] += levelDot(k);
    }
  }

  @Override
  public void add(int position, double amount) {
    for (int stripe = 0; stripe < stripes.count(); stripe++) {
      storedAdd(stripe, position, amount);
    }
    levelAdd(position, amount);
  }

  /** One stripe's part of {@link #dot}. */
  double storedDot(int stripe, int position) {
    return stripes.get(stripe).weightedDot(slots[position], stored);
  }

  /** The rest of {@link #dot}. */
  double levelDot(int position) {
    return level * weightedSums[position] - levels[position] * total;
  }

  /** One stripe's part of {@link #add}. Returns what {@link #storedDot} was before it. */
  double storedAdd(int stripe, int position, double amount) {
    return stripes.get(stripe).weightedAxpy(slots[position], amount, stored);
  }

  /** The rest of {@link #add}. */
  void levelAdd(int position, double amount) {
    level -= amount * levels[position];
    total += amount * (weightedSums[position] - levels[position] * weight);
  }
}
