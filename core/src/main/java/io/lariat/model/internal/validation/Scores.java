package io.lariat.model.internal.validation;

import io.lariat.kernel.Kernels;
import io.lariat.loss.family.RowFamily;
import io.lariat.model.Measure;
import java.util.Arrays;

/** The score of held-out rows, by each measure. */
final class Scores {
  private Scores() {}

  /** The score of some rows, or NaN if it is not defined for them. */
  static double of(Measure measure, RowFamily family, double[] y, double[] weights, double[] eta) {
    if (measure == Measure.AUC) {
      return area(y, weights, eta);
    }
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      double error =
          switch (measure) {
            case DEVIANCE -> family.deviance(y[i], eta[i]);
            case ABSOLUTE_ERROR -> Math.abs(y[i] - family.estimate(eta[i]));
            case MISCLASSIFICATION, AUC -> eta[i] > 0 ? 1 - y[i] : y[i];
          };
      sum += weights[i] * Math.min(error, 1e100);
    }
    return sum / Kernels.l1Norm(weights);
  }

  /**
   * The chance that a positive trial ranks above a negative one, ties counting a half. A row holds
   * both kinds, in the shares y and 1 − y of its weight.
   */
  private static double area(double[] y, double[] weights, double[] eta) {
    double[] sorted = Arrays.stream(eta).map(value -> value + 0.0).sorted().distinct().toArray();
    double[] positives = new double[sorted.length];
    double[] negatives = new double[sorted.length];
    for (int i = 0; i < y.length; i++) {
      int rank = Arrays.binarySearch(sorted, eta[i] + 0.0);
      positives[rank] += weights[i] * y[i];
      negatives[rank] += weights[i] * (1 - y[i]);
    }
    double below = 0;
    double area = 0;
    for (int rank = 0; rank < sorted.length; rank++) {
      area += positives[rank] * (below + negatives[rank] / 2);
      below += negatives[rank];
    }
    return area / (below * Kernels.l1Norm(positives));
  }
}
