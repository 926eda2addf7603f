package io.lariat.matrix.internal.design;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The change from a column x to its standardised form z = (x − centre) / scale.
 *
 * @param centres what is subtracted from each column
 * @param scales what each column is then divided by
 * @param deviations each column's standard deviation, 0 for a constant one
 */
public record Scaling(double[] centres, double[] scales, double[] deviations)
    implements Serializable {
  /** Leaves p columns as they are. */
  public static Scaling none(int p) {
    double[] ones = new double[p];
    Arrays.fill(ones, 1);
    return new Scaling(new double[p], ones, ones);
  }

  /** What standardises each of some centred slots: 1 over its scale. */
  public double[] factors(int[] slots, int count) {
    double[] factors = new double[count];
    for (int i = 0; i < count; i++) {
      factors[i] = slots[i] == 0 ? 1 : 1 / scales[slots[i] - 1];
    }
    return factors;
  }

  /** Whether a product would lose digits if the centre were subtracted only afterwards. */
  public boolean cancels(int column) {
    return Math.abs(centres[column]) > 4 * deviations[column];
  }
}
