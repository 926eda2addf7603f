package io.lariat.matrix.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import java.util.Arrays;

/**
 * The {@link Design.Cursor} of a sparse design. It packs the columns it is given side by side, each
 * entry times √h, because a sweep then streams through memory and gathers from one vector only.
 *
 * <p>It keeps √h ∘ Zδ as stored + level · √h, so that a move touches only one column's stored rows.
 */
final class SparseCursor implements Design.Cursor {
  private final SparseDesign design;
  private final double[] roots;
  private final double[] stored;

  // By position.
  private final int[] starts;
  private final double[] levels;
  private final double[] weightedSums;

  // By entry.
  private int[] rows = {};
  private double[] values = {};

  private double weight;
  private double level;

  /** Σ h ∘ Zδ. */
  private double total;

  SparseCursor(SparseDesign design, int slots) {
    this.design = design;
    roots = new double[design.rows()];
    stored = new double[design.rows()];
    starts = new int[slots + 1];
    levels = new double[slots];
    weightedSums = new double[slots];
  }

  /** Starts again with other weights, keeping the memory. */
  SparseCursor weigh(double[] h) {
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Math.sqrt(h[i]);
    }
    weight = VECTORS.sum(h, 0, h.length);
    reset();
    return this;
  }

  @Override
  public void reset() {
    Arrays.fill(stored, 0);
    level = 0;
    total = 0;
  }

  @Override
  public void prepare(int[] slots, int from, int to, double[] out) {
    for (int k = from; k < to; k++) {
      starts[k + 1] = Math.addExact(starts[k], design.size(slots[k]));
      levels[k] = design.level(slots[k]);
    }
    if (starts[to] > rows.length) {
      rows = Arrays.copyOf(rows, (int) Math.min(2L * starts[to], design.entries()));
      values = Arrays.copyOf(values, rows.length);
    }
    design.forEach(
        from,
        to,
        k -> {
          design.copy(slots[k], rows, values, starts[k]);
          double sum = 0;
          double squares = 0;
          for (int e = starts[k]; e < starts[k + 1]; e++) {
            double root = roots[rows[e]];
            values[e] *= root;
            sum += values[e] * root;
            squares += values[e] * values[e];
          }
          weightedSums[k] = sum;
          out[k] = Math.max(squares + levels[k] * (levels[k] * weight - 2 * sum), 0);
        });
  }

  @Override
  public double dot(int position) {
    double s0 = level * weightedSums[position] - levels[position] * total;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int e = starts[position];
    int end = starts[position + 1];
    for (; e < end - 3; e += 4) {
      s0 += values[e] * stored[rows[e]];
      s1 += values[e + 1] * stored[rows[e + 1]];
      s2 += values[e + 2] * stored[rows[e + 2]];
      s3 += values[e + 3] * stored[rows[e + 3]];
    }
    for (; e < end; e++) {
      s0 += values[e] * stored[rows[e]];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void dots(int count, double[] out) {
    design.forEach(0, count, k -> out[k] = dot(k));
  }

  @Override
  public void add(int position, double amount) {
    for (int e = starts[position], end = starts[position + 1]; e < end; e++) {
      stored[rows[e]] += amount * values[e];
    }
    level -= amount * levels[position];
    total += amount * (weightedSums[position] - levels[position] * weight);
  }
}
