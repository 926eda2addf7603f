package io.lariat.matrix.internal.sparse;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.parallel.Workers;

/**
 * Coordinate descent on a {@link SparseGram}. It keeps every product up to date, in a vector as
 * short as the working set, and never reads a row. The levels are kept apart, as in {@link
 * SparseCursor}.
 */
final class GramCursor implements Design.Cursor {
  private final SparseDesign design;
  private final SparseGram gram;
  private final Workers workers;
  private final double[] h;
  private final double weight;
  private final int size;
  private int[] slots = {};

  // By position.
  private final double[] levels;
  private final double[] weightedSums;
  private final double[] stored;

  private double level;

  /** Σ h ∘ Zδ. */
  private double total;

  GramCursor(SparseDesign design, SparseGram gram, int size, double[] h, Workers workers) {
    this.design = design;
    this.gram = gram;
    this.size = size;
    this.h = h;
    this.workers = workers;
    weight = VECTORS.sum(h, 0, h.length);
    levels = new double[size];
    weightedSums = new double[size];
    stored = new double[size];
  }

  /** It takes in all its positions at once. */
  @Override
  public void prepare(int[] slots, int from, int to, double[] out) {
    this.slots = slots;
    gram.weigh(h, design.factors, design.shifts, out, weightedSums);
    for (int k = 0; k < size; k++) {
      levels[k] = design.levels[slots[k]];
      out[k] = Math.max(out[k] + levels[k] * (levels[k] * weight - 2 * weightedSums[k]), 0);
    }
  }

  @Override
  public void moveTo(int count, double[] delta) {
    gram.times(delta, stored, workers);
    level = -VECTORS.dot(levels, delta, 0, size);
    total = VECTORS.dot(weightedSums, delta, 0, size) + level * weight;
  }

  @Override
  public double dot(int position) {
    return stored[position] + (level * weightedSums[position] - levels[position] * total);
  }

  @Override
  public void dots(int count, double[] out) {
    VECTORS.combine(level, weightedSums, -total, levels, out, 0, size);
    VECTORS.axpy(1, stored, out, 0, size);
  }

  @Override
  public void add(int position, double amount) {
    gram.axpy(position, amount, stored);
    level -= amount * levels[position];
    total += amount * (weightedSums[position] - levels[position] * weight);
  }

  @Override
  public void times(int count, double[] delta, double[] out) {
    design.times(slots, count, delta, out);
  }

  @Override
  public double[] save(double[] room) {
    return SparseCursor.pack(stored, level, total, room);
  }

  @Override
  public void restore(double[] state) {
    System.arraycopy(state, 0, stored, 0, size);
    level = state[size];
    total = state[size + 1];
  }
}
