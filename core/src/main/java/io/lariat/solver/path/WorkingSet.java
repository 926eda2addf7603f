package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.matrix.internal.design.Scaling;
import java.util.Arrays;

/**
 * The groups that the engine is optimising. It only grows. Each group is a block of consecutive
 * positions.
 */
public final class WorkingSet {
  final Penalty penalty;

  // By position.
  final int[] slots;
  final double[] lower;
  final double[] upper;
  int size;

  // By block.
  final int[] starts;
  final double[] factors;
  int blocks;

  private final boolean[] held;
  private int[] order = {};

  WorkingSet(Penalty penalty) {
    this.penalty = penalty;
    slots = new int[penalty.members().length];
    lower = new double[slots.length];
    upper = new double[slots.length];
    starts = new int[penalty.groups() + 1];
    factors = new double[penalty.groups()];
    held = new boolean[penalty.groups()];
  }

  boolean holds(int group) {
    return held[group];
  }

  boolean isComplete() {
    return size == slots.length;
  }

  void add(int group) {
    if (held[group]) {
      return;
    }
    held[group] = true;
    for (int m = penalty.starts()[group]; m < penalty.starts()[group + 1]; m++) {
      int slot = penalty.members()[m];
      lower[size] = penalty.lower()[slot];
      upper[size] = penalty.upper()[slot];
      slots[size++] = slot;
    }
    factors[blocks] = penalty.factors()[group];
    starts[++blocks] = size;
  }

  /** How many blocks come before the first penalised one. */
  int leadingUnpenalised() {
    int count = 0;
    while (count < blocks && factors[count] == 0) {
      count++;
    }
    return count;
  }

  /** The positions, in the order of their slots. */
  int[] positionsBySlot() {
    if (order.length < size) {
      long[] keys = new long[size - order.length];
      Arrays.setAll(keys, i -> (long) slots[order.length + i] << 32 | (order.length + i));
      Arrays.sort(keys);
      int[] merged = new int[size];
      for (int k = 0, old = 0, fresh = 0; k < size; k++) {
        boolean takeOld =
            fresh == keys.length || (old < order.length && slots[order[old]] < keys[fresh] >> 32);
        merged[k] = takeOld ? order[old++] : (int) keys[fresh++];
      }
      order = merged;
    }
    return order;
  }

  /**
   * Where a guessed move of one coordinate ends: at its bounds, and at 0 unless it is the
   * intercept.
   */
  double confine(int position, double from, double to) {
    return from * to > 0 || slots[position] == 0
        ? ScalarUpdates.clamp(to, lower[position], upper[position])
        : 0;
  }

  /** The norm of one block of a vector. */
  double norm(int block, double[] x) {
    int from = starts[block];
    int to = starts[block + 1];
    return to - from == 1 ? Math.abs(x[from]) : Math.sqrt(VECTORS.dot(x, x, from, to));
  }

  /** Σ |step| max |z|, from bounds on each column's distance from its centre. */
  double reachBound(double[] step, double[] extents, Scaling scaling) {
    double bound = 0;
    for (int k = 0; k < size; k++) {
      int j = slots[k] - 1;
      bound += Math.abs(step[k]) * (j < 0 ? 1 : extents[j] / scaling.scales()[j]);
    }
    return bound;
  }
}
