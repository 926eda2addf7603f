package io.lariat.model.internal.shared;

import java.util.Arrays;

/** The classes' probabilities in one row. */
public final class Softmax {
  private Softmax() {}

  public static double[] of(double[] eta) {
    double[] p = eta.clone();
    inPlace(p, 0, p.length);
    return p;
  }

  /** Overwrites a range that holds one row's η. */
  public static void inPlace(double[] eta, int from, int to) {
    double largest = eta[from];
    for (int k = from + 1; k < to; k++) {
      largest = Math.max(largest, eta[k]);
    }
    double sum = 0;
    for (int k = from; k < to; k++) {
      eta[k] = Math.exp(eta[k] - largest);
      sum += eta[k];
    }
    double share = 1 / sum;
    for (int k = from; k < to; k++) {
      eta[k] *= share;
    }
  }

  /** The same for every row of K arrays. */
  public static double[][] ofEachRow(double[][] eta) {
    double[][] result = new double[eta.length][eta[0].length];
    for (int i = 0; i < eta[0].length; i++) {
      double[] p = of(row(eta, i));
      for (int k = 0; k < p.length; k++) {
        result[k][i] = p[k];
      }
    }
    return result;
  }

  /** The place of the first of the largest. */
  public static int argmax(double[] eta) {
    int best = 0;
    for (int k = 1; k < eta.length; k++) {
      best = eta[k] > eta[best] ? k : best;
    }
    return best;
  }

  /** One row of K arrays. */
  public static double[] row(double[][] byClass, int row) {
    double[] result = new double[byClass.length];
    Arrays.setAll(result, k -> byClass[k][row]);
    return result;
  }
}
