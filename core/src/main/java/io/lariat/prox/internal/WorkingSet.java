package io.lariat.prox.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ScalarUpdates;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The blocks that are being optimised. It only grows. Each block takes consecutive positions, and
 * the solver's vectors are indexed by position. The arrays are for reading.
 */
public final class WorkingSet {
  private static final int SHORT_BLOCK = 16;

  public final Blocks all;

  // By position.
  public final int[] coordinates;
  public final double[] lower;
  public final double[] upper;

  // By block, in the order of joining.
  public final int[] starts;
  public final double[] factors;

  /** Each block's number among them {@link #all}. */
  public final int[] numbers;

  private final boolean[] contained;

  /** The coordinates that have joined without the rest of their block. */
  private final BitSet early = new BitSet();

  private int size;
  private int blocks;
  private boolean bounded;
  private int[] order = {};

  public WorkingSet(Blocks all) {
    this.all = all;
    coordinates = new int[all.members().length];
    lower = new double[coordinates.length];
    upper = new double[coordinates.length];
    starts = new int[all.count() + 1];
    factors = new double[all.count()];
    numbers = new int[all.count()];
    contained = new boolean[all.count()];
  }

  /** The number of positions. */
  public int size() {
    return size;
  }

  /** The most positions that there can be. */
  public int capacity() {
    return coordinates.length;
  }

  public int blocks() {
    return blocks;
  }

  public boolean contains(int block) {
    return contained[block];
  }

  public boolean isComplete() {
    return size == capacity();
  }

  /** Whether any position has a finite bound. */
  public boolean isBounded() {
    return bounded;
  }

  public boolean isAtBound(int position, double x) {
    return x == lower[position] || x == upper[position];
  }

  public void add(int block) {
    if (contained[block]) {
      return;
    }
    contained[block] = true;
    for (int m = all.starts()[block]; m < all.starts()[block + 1]; m++) {
      if (!early.get(all.members()[m])) {
        append(block, all.members()[m]);
      }
    }
  }

  /** Adds one coordinate of a block. No other block may join afterwards. */
  public void addPart(int block, int coordinate) {
    if (!contains(block, coordinate)) {
      early.set(coordinate);
      append(block, coordinate);
    }
  }

  public boolean contains(int block, int coordinate) {
    return contained[block] || early.get(coordinate);
  }

  private void append(int block, int coordinate) {
    if (blocks == 0 || numbers[blocks - 1] != block) {
      factors[blocks] = all.factors()[block];
      numbers[blocks++] = block;
    }
    lower[size] = all.lower()[coordinate];
    upper[size] = all.upper()[coordinate];
    bounded |= Double.isFinite(lower[size]) || Double.isFinite(upper[size]);
    coordinates[size++] = coordinate;
    starts[blocks] = size;
  }

  public void addAll() {
    for (int block = 0; block < all.count(); block++) {
      add(block);
    }
  }

  /** The coordinate at each position, as {@link #addAll} would leave them. */
  public int[] coordinatesOnceComplete() {
    int[] result = coordinates.clone();
    for (int block = 0, filled = size; block < all.count(); block++) {
      for (int m = all.starts()[block]; m < all.starts()[block + 1]; m++) {
        if (!contains(block, all.members()[m])) {
          result[filled++] = all.members()[m];
        }
      }
    }
    return result;
  }

  /** Holds a position at a value from now on, by moving both its bounds there. */
  public void fix(int position, double value) {
    lower[position] = value;
    upper[position] = value;
    bounded = true;
  }

  public boolean isFixed(int position) {
    return lower[position] == upper[position];
  }

  /** How many blocks come before the first penalised one. Each of those has one position. */
  public int leadingUnpenalised() {
    int count = 0;
    while (count < blocks && factors[count] == 0) {
      count++;
    }
    return count;
  }

  /** The positions, in the order of their coordinates. */
  public int[] positionsInOrder() {
    if (order.length < size) {
      long[] keys = new long[size - order.length];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = (long) coordinates[order.length + i] << 32 | (order.length + i);
      }
      Arrays.sort(keys);
      int[] merged = new int[size];
      for (int k = 0, old = 0, fresh = 0; k < size; k++) {
        boolean takeOld =
            fresh == keys.length
                || (old < order.length && coordinates[order[old]] < keys[fresh] >> 32);
        merged[k] = takeOld ? order[old++] : (int) keys[fresh++];
      }
      order = merged;
    }
    return order;
  }

  public double clamp(int position, double x) {
    return ScalarUpdates.clamp(x, lower[position], upper[position]);
  }

  /** Where a guessed move ends: at the bounds, and at 0 unless the position is unpenalised. */
  public double confine(int position, double from, double to) {
    // The unpenalised blocks come first, so among them a position is its own block's number.
    boolean unpenalised = position < blocks && factors[position] == 0;
    return from * to > 0 || unpenalised ? clamp(position, to) : clamp(position, 0);
  }

  /** The Euclidean norm of one block of a vector. */
  public double norm(int block, double[] x) {
    int from = starts[block];
    int to = starts[block + 1];
    return to - from == 1 ? Math.abs(x[from]) : Math.sqrt(dot(x, x, from, to));
  }

  /** A product over one block. Most are too short for a kernel to repay its call. */
  public static double dot(double[] x, double[] y, int from, int to) {
    if (to - from > SHORT_BLOCK) {
      return VECTORS.dot(x, y, from, to);
    }
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }
}
