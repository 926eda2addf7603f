package io.lariat.model.internal.outcome;

import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.model.internal.shared.Softmax;
import java.util.List;

/**
 * What one pass learns of the rows of positive weight, wherever they are.
 *
 * @param rows how many there are
 * @param weight their total weight, as it was given
 * @param columns the columns' statistics
 * @param responses each response, which for least squares has its offset subtracted
 * @param offsets each offset that is left
 * @param classes each class's weight, if y is one of many
 */
public record Summary(
    long rows,
    double weight,
    ColumnStatistics columns,
    List<Spread> responses,
    List<Spread> offsets,
    double[] classes) {
  /** A variable's weighted mean, its variance, which is exactly 0 if it is constant, and bounds. */
  public record Spread(double mean, double variance, double low, double high) {
    /**
     * For some values, what rounding has left out of them if anything, and weights that sum to 1.
     */
    public static Spread of(double[] values, double[] remainders, double[] weights) {
      // Measured from one of its own values, a constant has that value as its exact mean.
      double origin = values[Softmax.argmax(weights)];
      double drift = 0;
      double low = origin;
      double high = origin;
      for (int i = 0; i < values.length; i++) {
        if (weights[i] > 0) {
          drift += weights[i] * (values[i] - origin + (i < remainders.length ? remainders[i] : 0));
          low = values[i] < low ? values[i] : low;
          high = values[i] > high ? values[i] : high;
        }
      }
      double variance = 0;
      for (int i = 0; i < values.length; i++) {
        double distance = values[i] - origin + (i < remainders.length ? remainders[i] : 0) - drift;
        variance += weights[i] * (distance * distance);
      }
      return new Spread(origin + drift, variance, low, high);
    }
  }

  public int features() {
    return columns.means().length;
  }

  /** The size of the largest offset. */
  public double largestOffset() {
    double largest = 0;
    for (Spread offset : offsets) {
      largest = Math.max(largest, Math.max(-offset.low, offset.high));
    }
    return largest;
  }
}
