package io.lariat.model;

import io.lariat.kernel.Kernels;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import java.util.Arrays;

/** What cross-validation scores held-out rows by. */
public enum Measure {
  /** The mean of 2ℓ, with probabilities clipped to [10⁻⁵, 1 − 10⁻⁵]. */
  DEVIANCE,
  /** The mean of |y − prediction|. The squared hinge predicts (1 + η) / 2, clipped to [0, 1]. */
  ABSOLUTE_ERROR,
  /** The share of rows in the wrong class. */
  MISCLASSIFICATION,
  /** The area under the ROC curve: higher is better. A fold with one class is left out. */
  AUC;

  private static final double CLIPPED_LINK = Math.log((1 - 1e-5) / 1e-5);

  /** The score of some rows, or NaN if it is not defined for them. */
  double score(Loss loss, double[] y, double[] weights, double[] eta) {
    if (this == AUC) {
      return area(y, weights, eta);
    }
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += weights[i] * Math.min(error(loss, y[i], eta[i]), 1e100);
    }
    return sum / Kernels.l1Norm(weights);
  }

  /** A score, signed so that lower is better. */
  double cost(double score) {
    return this == AUC ? -score : score;
  }

  private double error(Loss loss, double y, double eta) {
    return switch (this) {
      case DEVIANCE ->
          2
              * loss.value(
                  y, loss == Family.BINOMIAL ? Math.clamp(eta, -CLIPPED_LINK, CLIPPED_LINK) : eta);
      case ABSOLUTE_ERROR ->
          Math.abs(
              y
                  - (loss == Family.SQUARED_HINGE
                      ? Math.clamp((1 + eta) / 2, 0, 1)
                      : loss.response(eta)));
      case MISCLASSIFICATION, AUC -> eta > 0 ? 1 - y : y;
    };
  }

  /** The chance that a positive row ranks above a negative one, ties counting a half. */
  private static double area(double[] y, double[] weights, double[] eta) {
    double[] sorted = Arrays.stream(eta).map(value -> value + 0.0).sorted().distinct().toArray();
    double[][] byClass = new double[2][sorted.length];
    for (int i = 0; i < y.length; i++) {
      byClass[(int) y[i]][Arrays.binarySearch(sorted, eta[i] + 0.0)] += weights[i];
    }
    double below = 0;
    double area = 0;
    for (int rank = 0; rank < sorted.length; rank++) {
      area += byClass[1][rank] * (below + byClass[0][rank] / 2);
      below += byClass[0][rank];
    }
    return area / (below * Kernels.l1Norm(byClass[1]));
  }
}
