package io.lariat.model;

import java.util.Arrays;

/** One linear predictor, laid out to be multiplied by a row of any kind. */
final class ScoredPredictor {
  /** Up to this many features, a sparse row finds its coefficients in a table of them all. */
  private static final int LARGEST_TABLE = 1 << 22;

  /** In a longer row, the latency of one sum costs more than indices do. */
  private static final int SHORT_ROW = 64;

  final double intercept;
  final int[] support;
  final double[] values;
  private final int features;

  /** Whether reading a whole row in order beats picking the support out of it. */
  private final boolean isDense;

  /** By feature if there are no bits. Otherwise a 0, and then the values. */
  private final double[] table;

  /** For each 32 features: how many of the support come before them, and then a bit for each. */
  private final long[] bits;

  /** For one of a model's predictors, which share the room for tables. */
  ScoredPredictor(LinearModel model, int predictors) {
    intercept = model.intercept();
    support = model.support();
    values = Arrays.stream(support).mapToDouble(model::coefficient).toArray();
    features = model.features();
    isDense = support.length > features / 2 && features <= SHORT_ROW;
    if ((long) predictors * features <= LARGEST_TABLE || support.length > features / 4) {
      table = model.coefficients();
      bits = new long[0];
      return;
    }
    table = new double[values.length + 1];
    System.arraycopy(values, 0, table, 1, values.length);
    bits = new long[Math.ceilDiv(features, 32)];
    for (int k = support.length - 1; k >= 0; k--) {
      int word = support[k] / 32;
      bits[word] = (long) k << 32 | (bits[word] & 0xFFFFFFFFL) | 1L << (support[k] % 32);
    }
  }

  /** A feature outside the support may hold NaN, so then only the support is read. */
  double link(double[] row) {
    if (isDense) {
      double eta = intercept;
      for (int j = 0; j < row.length; j++) {
        eta += table[j] * row[j];
      }
      if (!Double.isNaN(eta)) {
        return eta;
      }
    }
    // Two sums hide the latency of the additions.
    double even = intercept;
    double odd = 0;
    int k = 0;
    for (; k < support.length - 1; k += 2) {
      even += values[k] * row[support[k]];
      odd += values[k + 1] * row[support[k + 1]];
    }
    return even + odd + (k < support.length ? values[k] * row[support[k]] : 0);
  }

  double link(float[] row) {
    double even = intercept;
    double odd = 0;
    int k = 0;
    for (; k < support.length - 1; k += 2) {
      even += values[k] * row[support[k]];
      odd += values[k + 1] * row[support[k + 1]];
    }
    return even + odd + (k < support.length ? values[k] * row[support[k]] : 0);
  }

  /** For a range of a list of entries. */
  double link(int[] indices, double[] entries, int from, int to) {
    double even = intercept;
    double odd = 0;
    int e = from;
    for (; e < to - 1; e += 2) {
      even += entries[e] * coefficient(indices[e]);
      odd += entries[e + 1] * coefficient(indices[e + 1]);
    }
    return even + odd + (e < to ? entries[e] * coefficient(indices[e]) : 0);
  }

  private double coefficient(int j) {
    if (bits.length == 0 && j >= 0 && j < table.length) {
      return table[j];
    } else if (j < 0 || j >= features) {
      throw new IllegalArgumentException(
          "a row has the index " + j + ", outside 0 to " + (features - 1));
    }
    return table[place(j)];
  }

  /** Without a branch, which no processor could predict. */
  private int place(int feature) {
    long word = bits[feature >>> 5];
    int upTo = (int) word << (31 - (feature & 31));
    return ((int) (word >>> 32) + Integer.bitCount(upTo)) & (upTo >> 31);
  }
}
