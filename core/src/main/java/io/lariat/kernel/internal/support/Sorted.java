package io.lariat.kernel.internal.support;

import java.util.Arrays;

/** Arrays of rising numbers, in which −0 counts as 0. */
public final class Sorted {
  private Sorted() {}

  /** The distinct ones among some values, rising. It overwrites the values. */
  public static double[] distinct(double[] values) {
    Arrays.sort(values);
    int count = 0;
    for (double value : values) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value + 0.0;
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** How many of some distinct, rising values are at most a limit. */
  public static int countUpTo(double[] rising, double limit) {
    int found = Arrays.binarySearch(rising, limit + 0.0);
    return found < 0 ? -found - 1 : found + 1;
  }
}
