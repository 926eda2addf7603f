package io.lariat.model.internal.outcome;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.StackedDesign;
import io.lariat.matrix.internal.moments.WeightedRows;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is known of each row besides its features. The arrays are never changed.
 *
 * @param y each response, or the class, or 1 for an event
 * @param givenWeights the weights, or null if all are 1
 * @param offsets an array for each predictor, or none
 */
public record Observations(double[][] y, double @Nullable [] givenWeights, double[][] offsets) {
  public static Observations of(Response response) {
    double[] offset = response.offset().orElse(null);
    return new Observations(
        new double[][] {response.y()},
        response.weights().orElse(null),
        offset == null ? new double[0][] : new double[][] {offset});
  }

  public int rows() {
    return y[0].length;
  }

  public double weight(int row) {
    return givenWeights == null ? 1 : givenWeights[row];
  }

  /** The weights, in a new array. */
  public double[] weights() {
    double[] weights = new double[rows()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = weight(i);
    }
    return weights;
  }

  public Observations withWeights(double[] weights) {
    return new Observations(y, weights, offsets);
  }

  /** With a copy of a caller's weights. */
  public Observations withCheckedWeights(double[] weights) {
    Require.length("weights", weights.length, rows());
    return withWeights(Require.nonNegative("weights", weights.clone()));
  }

  /** With a copy of a caller's offsets for this many predictors. */
  public Observations withCheckedOffsets(double[][] arrays, int predictors) {
    Require.that(
        arrays.length == predictors,
        "there are "
            + predictors
            + " classes or responses, so they need as many offsets, not "
            + arrays.length);
    return new Observations(y, givenWeights, checkedCopy("offsets", arrays, rows()));
  }

  /** Refuses arrays of another length, and entries that are not finite. */
  public static double[][] checkedCopy(String name, double[][] arrays, int rows) {
    double[][] copy = new double[arrays.length][];
    for (int k = 0; k < copy.length; k++) {
      Require.length(name + "[" + k + "]", arrays[k].length, rows);
      copy[k] = Require.finite(name + "[" + k + "]", arrays[k].clone());
    }
    return copy;
  }

  public void addOffsets(double[][] eta) {
    StackedDesign.add(eta, 1, offsets, eta, 0, rows());
  }

  /** The weighted mean of some rows' errors. */
  double mean(int[] held, IntToDoubleFunction error) {
    double sum = 0;
    double total = 0;
    for (int row : held) {
      sum += weight(row) * Math.min(error.applyAsDouble(row), 1e100);
      total += weight(row);
    }
    return sum / total;
  }

  /**
   * The rows of least squares, which takes an offset by subtracting it from y. Where the difference
   * has a large mean, its rounding error can rival the residuals, so that is kept apart.
   */
  public WeightedRows lessOffsets(Matrix x) {
    double[][] differences = y.clone();
    double[][] remainders = new double[offsets.length][rows()];
    for (int k = 0; k < offsets.length; k++) {
      differences[k] = new double[rows()];
      for (int i = 0; i < rows(); i++) {
        // Knuth's two-sum.
        double difference = y[k][i] - offsets[k][i];
        double taken = y[k][i] - difference;
        differences[k][i] = difference;
        remainders[k][i] = (y[k][i] - (difference + taken)) + (taken - offsets[k][i]);
      }
    }
    return new WeightedRows(x, differences, givenWeights, null, remainders);
  }

  /** The same problem with no offsets, and with a centre subtracted from each response. */
  public Observations centred(Matrix x, double[] centres) {
    WeightedRows exact = lessOffsets(x);
    double[][] centred = new double[y.length][rows()];
    for (int k = 0; k < y.length; k++) {
      for (int i = 0; i < rows(); i++) {
        centred[k][i] = exact.y()[k][i] - centres[k] + exact.remainder(k, i);
      }
    }
    return new Observations(centred, givenWeights, new double[0][]);
  }
}
