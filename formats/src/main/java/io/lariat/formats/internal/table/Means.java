package io.lariat.formats.internal.table;

import java.util.stream.IntStream;

/**
 * The means of some columns, without their missing values. That of equal values is exactly that
 * value.
 */
public final class Means {
  private final double[] means;
  private final int[] present;
  private final int[] missing;

  public Means(int columns) {
    means = new double[columns];
    present = new int[columns];
    missing = new int[columns];
  }

  public void add(int column, double value) {
    if (Double.isNaN(value)) {
      missing[column]++;
    } else {
      int count = ++present[column];
      means[column] += value / count - means[column] / count;
    }
  }

  /** The rows that were not added count as 0. A column with no value gets NaN. */
  public double[] over(int rows) {
    return IntStream.range(0, means.length)
        .mapToDouble(j -> means[j] * ((double) present[j] / (rows - missing[j])))
        .toArray();
  }
}
