package io.lariat.matrix.internal;

import java.util.Arrays;

/**
 * A copy of some sparse slots over one range of rows, side by side in the order they were added. A
 * working set is scattered through its matrix, so a pass over it there waits for memory at every
 * column. Each entry is also kept times a weight for its row, so that a weighted product gathers
 * from one vector only.
 */
final class Stripe {
  private static final int ABSENT = -1;

  private final SparseColumns source;
  final int firstRow;
  final int endRow;

  // By slot. The intercept's is held from the start, and has no entries.
  private final int[] starts;
  private final int[] ends;
  private final double[] weightedSums;

  // By entry.
  private int[] rows = {};
  private double[] values = {};
  private double[] weighted = {};
  private int size;

  Stripe(SparseColumns source, int slots, int firstRow, int endRow) {
    this.source = source;
    this.firstRow = firstRow;
    this.endRow = endRow;
    starts = new int[slots];
    ends = new int[slots];
    weightedSums = new double[slots];
    Arrays.fill(starts, 1, slots, ABSENT);
  }

  boolean holds(int slot) {
    return starts[slot] != ABSENT;
  }

  /** Copies a slot's stored entries as factor · (x − shift), unless it has already. */
  void add(int slot, double shift, double factor) {
    if (holds(slot)) {
      return;
    }
    long first = source.find(slot - 1, firstRow);
    int count = (int) (source.find(slot - 1, endRow) - first);
    int end = Math.addExact(size, count);
    if (end > rows.length) {
      rows = Arrays.copyOf(rows, Math.max(end, 2 * end));
      values = Arrays.copyOf(values, rows.length);
      weighted = Arrays.copyOf(weighted, rows.length);
    }
    source.copy(first, count, rows, values, size);
    for (int e = size; e < end; e++) {
      values[e] = (values[e] - shift) * factor;
    }
    starts[slot] = size;
    ends[slot] = end;
    size = end;
  }

  double dot(int slot, double[] v) {
    return dot(slot, values, v);
  }

  /** Over these rows, out = level + Σ b[k] · (the slot at position k). */
  void times(int[] slots, int count, double[] b, double level, double[] out) {
    Arrays.fill(out, firstRow, endRow, level);
    for (int k = 0; k < count; k++) {
      if (b[k] != 0) {
        axpy(slots[k], b[k], values, out);
      }
    }
  }

  /** Weighs a slot's entries, and returns Σ (w x)². */
  double weigh(int slot, double[] w) {
    double sum = 0;
    double square = 0;
    for (int e = starts[slot], end = ends[slot]; e < end; e++) {
      double weight = w[rows[e]];
      double entry = values[e] * weight;
      weighted[e] = entry;
      sum += entry * weight;
      square += entry * entry;
    }
    weightedSums[slot] = sum;
    return square;
  }

  /** Σ w² x. */
  double weightedSum(int slot) {
    return weightedSums[slot];
  }

  double weightedDot(int slot, double[] v) {
    return dot(slot, weighted, v);
  }

  /** Returns what {@link #weightedDot} with y was before the change. */
  double weightedAxpy(int slot, double a, double[] y) {
    return axpy(slot, a, weighted, y);
  }

  private double dot(int slot, double[] entries, double[] v) {
    double sum = 0;
    for (int e = starts[slot], end = ends[slot]; e < end; e++) {
      sum += entries[e] * v[rows[e]];
    }
    return sum;
  }

  private double axpy(int slot, double a, double[] entries, double[] y) {
    double sum = 0;
    for (int e = starts[slot], end = ends[slot]; e < end; e++) {
      double old = y[rows[e]];
      sum += entries[e] * old;
      y[rows[e]] = old + a * entries[e];
    }
    return sum;
  }
}
