package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.model.internal.outcome.Rankings;
import java.util.Arrays;

/**
 * A receiver operating characteristic. Point k calls a row positive if its η is at least threshold
 * k. The thresholds fall from +∞ through each distinct η, so the curve runs from (0, 0) to (1, 1).
 * It is immutable.
 */
public final class RocCurve {
  private final double[] thresholds;
  private final double[] falsePositiveRates;
  private final double[] truePositiveRates;

  RocCurve(Rankings.Tally tally) {
    double[] links = tally.links();
    thresholds = new double[links.length + 1];
    Arrays.setAll(thresholds, k -> k == 0 ? Double.POSITIVE_INFINITY : links[links.length - k]);
    falsePositiveRates = sharesFromTheTop(tally.negatives());
    truePositiveRates = sharesFromTheTop(tally.positives());
  }

  private static double[] sharesFromTheTop(double[] weights) {
    double[] sums = new double[weights.length + 1];
    for (int k = 1; k < sums.length; k++) {
      sums[k] = sums[k - 1] + weights[weights.length - k];
    }
    double total = sums[weights.length];
    Require.that(total > 0, "a ROC curve needs rows of both classes");
    return Arrays.stream(sums).map(sum -> sum / total).toArray();
  }

  /** The least η, offset included, that each point calls positive. */
  public double[] thresholds() {
    return thresholds.clone();
  }

  /** The share of class 0's weight that each point calls positive. */
  public double[] falsePositiveRates() {
    return falsePositiveRates.clone();
  }

  /** The same for class 1. */
  public double[] truePositiveRates() {
    return truePositiveRates.clone();
  }
}
