package io.lariat.matrix.internal;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The change from a column x to its standardised form z = (x − centre) / scale.
 *
 * @param centres what is subtracted from each column
 * @param scales what each column is then divided by
 */
public record Scaling(double[] centres, double[] scales) implements Serializable {
  /** Leaves p columns as they are. */
  public static Scaling none(int p) {
    double[] ones = new double[p];
    Arrays.fill(ones, 1);
    return new Scaling(new double[p], ones);
  }
}
