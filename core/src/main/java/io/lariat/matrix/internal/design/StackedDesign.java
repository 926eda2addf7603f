package io.lariat.matrix.internal.design;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Memory;
import java.util.Arrays;
import java.util.List;

/**
 * One design for each of K linear predictors. Coordinate K · slot + k is that slot's coefficient in
 * predictor k, and a vector over the rows is K arrays.
 */
public final class StackedDesign {
  public final Design single;
  public final int predictors;
  private final int[] slots;
  private final double[] values;

  /** By slot: its place in {@link #slots}, if that place holds it. */
  private final int[] places;

  private double[][] products = {};

  // A range of a list, sorted by predictor: its indices, their slots, and where each predictor's
  // begin.
  private int[] indices = {};
  private int[] sortedSlots = {};
  private final int[] starts;

  public StackedDesign(Design single, int slotCount, int predictors) {
    this.single = single;
    this.predictors = predictors;
    slots = new int[slotCount];
    values = new double[slotCount];
    places = new int[slotCount];
    starts = new int[predictors + 2];
  }

  public double[][] newVector() {
    return Memory.vectors(predictors, single.rows());
  }

  /** out = x + a y, in a range of the rows of each predictor that y has. */
  public static void add(double[][] x, double a, double[][] y, double[][] out, int from, int to) {
    for (int k = 0; k < y.length; k++) {
      VECTORS.combine(1, x[k], a, y[k], out[k], from, to);
    }
  }

  /** eta = Zb, for the leading coordinates of a list. */
  public void times(int[] coordinates, int count, double[] b, double[][] eta) {
    if (predictors == 1) {
      single.times(coordinates, count, b, eta[0]);
      return;
    }
    int distinct = sort(coordinates, 0, count);
    if (isFull(distinct, count) && single.sharesPass(distinct, predictors)) {
      double[][] points = new double[predictors][distinct];
      for (int k = 0; k < predictors; k++) {
        for (int i = starts[k]; i < starts[k + 1]; i++) {
          points[k][places[sortedSlots[i]]] = b[indices[i]];
        }
      }
      single.timesEach(slots, distinct, points, eta);
      return;
    }
    for (int k = 0; k < predictors; k++) {
      int listed = 0;
      for (int i = starts[k]; i < starts[k + 1]; i++) {
        slots[listed] = sortedSlots[i];
        values[listed] = b[indices[i]];
        listed += values[listed] != 0 ? 1 : 0;
      }
      single.times(slots, listed, values, eta[k]);
    }
  }

  /** out[m][i] = the product of coordinate i's column with vectors[m], over a range of a list. */
  public void transposeTimes(
      int[] coordinates, int from, int to, List<double[][]> vectors, double[][] out) {
    if (predictors > 1) {
      transposeTimesEach(coordinates, from, to, vectors, out);
      return;
    }
    double[][] flat = new double[vectors.size()][];
    for (int m = 0; m < flat.length; m++) {
      flat[m] = vectors.get(m)[0];
    }
    single.transposeTimes(coordinates, from, to, flat, flat.length, out);
  }

  /** The same, by {@link Design#transposeTimesEach} even for one predictor. */
  public void transposeTimesEach(
      int[] coordinates, int from, int to, List<double[][]> vectors, double[][] out) {
    if (listWholeSlots(coordinates, from, to)) {
      multiplyWholeSlots(from, to, vectors, out);
      return;
    }
    int distinct = sort(coordinates, from, to);
    if (isFull(distinct, to - from)) {
      multiply(distinct, 0, predictors, vectors, out);
      return;
    }
    for (int k = 0; k < predictors; k++) {
      for (int i = starts[k]; i < starts[k + 1]; i++) {
        slots[i - starts[k]] = sortedSlots[i];
        places[sortedSlots[i]] = i - starts[k];
      }
      multiply(starts[k + 1] - starts[k], k, 1, vectors, out);
    }
  }

  /**
   * Whether some coordinates are so many that all the predictors of their slots had better be
   * taken.
   */
  private boolean isFull(int distinct, int count) {
    return (long) distinct * predictors
        <= (single.sharesPass(distinct, predictors) ? 4L : 2L) * count;
  }

  /** The listed slots times some predictors of each vector, in one pass. */
  private void multiply(
      int listed, int first, int width, List<double[][]> vectors, double[][] out) {
    if (listed == 0) {
      return;
    }
    findProducts(listed, first, width, vectors);
    for (int m = 0; m < vectors.size(); m++) {
      for (int k = first; k < first + width; k++) {
        double[] product = products[m * width + k - first];
        for (int i = starts[k]; i < starts[k + 1]; i++) {
          out[m][indices[i]] = product[places[sortedSlots[i]]];
        }
      }
    }
  }

  private void multiplyWholeSlots(int from, int to, List<double[][]> vectors, double[][] out) {
    int listed = (to - from) / predictors;
    findProducts(listed, 0, predictors, vectors);
    for (int m = 0; m < vectors.size(); m++) {
      for (int k = 0; k < predictors; k++) {
        double[] product = products[m * predictors + k];
        for (int i = 0; i < listed; i++) {
          out[m][from + predictors * i + k] = product[i];
        }
      }
    }
  }

  private void findProducts(int listed, int first, int width, List<double[][]> vectors) {
    double[][] flat = new double[vectors.size() * width][];
    for (int m = 0; m < vectors.size(); m++) {
      System.arraycopy(vectors.get(m), first, flat, m * width, width);
    }
    if (products.length < flat.length) {
      products = Memory.vectors(flat.length, slots.length);
    }
    single.transposeTimesEach(slots, listed, flat, products);
  }

  /** Lists the slots of a range, if it has all the coordinates of each in turn. */
  private boolean listWholeSlots(int[] coordinates, int from, int to) {
    int mismatch = (to - from) % predictors;
    for (int i = from, listed = 0; i < to && mismatch == 0; i += predictors, listed++) {
      slots[listed] = coordinates[i] / predictors;
      for (int k = 0; k < predictors; k++) {
        mismatch |= coordinates[i + k] ^ (predictors * slots[listed] + k);
      }
    }
    return mismatch == 0 && to > from;
  }

  /**
   * Sorts a range of a list by predictor. It also lists its distinct slots, and returns their
   * number.
   */
  private int sort(int[] coordinates, int from, int to) {
    if (indices.length < to - from) {
      indices = new int[Math.min(2 * (to - from), coordinates.length)];
      sortedSlots = new int[indices.length];
    }
    Arrays.fill(starts, 0);
    for (int i = from; i < to; i++) {
      starts[coordinates[i] % predictors + 2]++;
    }
    for (int k = 2; k < starts.length; k++) {
      starts[k] += starts[k - 1];
    }
    int listed = 0;
    for (int i = from; i < to; i++) {
      int slot = coordinates[i] / predictors;
      int at = starts[coordinates[i] - predictors * slot + 1]++;
      indices[at] = i;
      sortedSlots[at] = slot;
      if (places[slot] >= listed || slots[places[slot]] != slot) {
        places[slot] = listed;
        slots[listed++] = slot;
      }
    }
    return listed;
  }
}
