package io.lariat.solver.path.sandwich;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.design.ColumnEntries;
import io.lariat.matrix.internal.design.Design;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A growing set of sparse slots, each as √w z = a unit times floats that are at most 1. They lie
 * one after another, longest first, which is how a sweep reads them.
 */
final class FloatColumns {
  /** A smaller entry counts as 0, since subnormal floats are slow. */
  private static final double NEGLIGIBLE = 1e-12;

  int[] rows = {};
  float[] values = {};

  // By column, in the order of joining.
  private int[] starts = {};
  private int[] lengths = {};
  private double[] units = {};

  private final ColumnEntries entries;
  private final double[] weights;
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private int count;
  private int filled;
  private int sorted;

  FloatColumns(Design design, double[] weights) {
    entries = new ColumnEntries(design);
    this.weights = weights;
  }

  static float flushed(double value) {
    return Math.abs(value) < NEGLIGIBLE ? 0 : (float) value;
  }

  /**
   * {@link TileRows#arrange}. Loops of one length follow each other, so their ends are foreseen.
   */
  int[] arrange(int[] slots) {
    int[] places = new int[count + slots.length];
    long[] ranks = new long[slots.length];
    for (int i = 0; i < slots.length; i++) {
      int column = numbers.computeIfAbsent(slots[i], this::add);
      places[column] = i;
      ranks[i] = rank(column);
    }
    Arrays.sort(ranks);
    sort();
    int[] order = new int[slots.length];
    Arrays.setAll(order, i -> places[(int) ranks[i]]);
    return order;
  }

  TileRows.Tile tile(int slot, int band) {
    int column = Objects.requireNonNull(numbers.get(slot));
    return new TileRows.Tile(starts[column], starts[column] + lengths[column], band, units[column]);
  }

  private int add(int slot) {
    Cancellation.check();
    entries.load(slot);
    makeRoom(entries.count);
    double[] weighted = new double[entries.count];
    for (int e = 0; e < weighted.length; e++) {
      weighted[e] = Math.sqrt(weights[entries.rows[e]]) * entries.values[e];
    }
    starts[count] = filled;
    lengths[count] = weighted.length;
    units[count] = Math.max(Kernels.maxNorm(weighted), Double.MIN_NORMAL);

    for (int e = 0; e < weighted.length; e++, filled++) {
      rows[filled] = entries.rows[e];
      values[filled] = flushed(weighted[e] / units[count]);
    }
    return count++;
  }

  private void makeRoom(int more) {
    if (more > rows.length - filled) {
      int room = (int) Math.min(2L * (filled + more), Integer.MAX_VALUE - 8);
      Memory.requireGrowth(2.0 * Float.BYTES * room);
      rows = Arrays.copyOf(rows, room);
      values = Arrays.copyOf(values, room);
    }
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count + 1);
      lengths = Arrays.copyOf(lengths, starts.length);
      units = Arrays.copyOf(units, starts.length);
    }
  }

  /** Where a column comes in a sweep: the lower, the sooner. */
  private long rank(int column) {
    return (long) -lengths[column] << 32 | column;
  }

  /** Puts the entries in the order of their ranks, once enough columns are out of it. */
  private void sort() {
    if (count <= sorted + sorted / 32) {
      return;
    }
    sorted = count;
    long[] ranks = new long[count];
    Arrays.setAll(ranks, this::rank);
    Arrays.sort(ranks);
    Memory.requireGrowth(2.0 * Float.BYTES * filled);
    int[] oldRows = Arrays.copyOf(rows, filled);
    float[] oldValues = Arrays.copyOf(values, filled);
    for (int i = 0, at = 0; i < count; i++) {
      int column = (int) ranks[i];
      System.arraycopy(oldRows, starts[column], rows, at, lengths[column]);
      System.arraycopy(oldValues, starts[column], values, at, lengths[column]);
      starts[column] = at;
      at += lengths[column];
    }
  }
}
