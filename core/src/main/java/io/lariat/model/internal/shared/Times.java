package io.lariat.model.internal.shared;

import io.lariat.kernel.internal.support.Sorted;
import io.lariat.loss.likelihood.RiskSetBuilder;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Which times differ only by rounding, as 2016.3 − 2016.1 does from 0.2. */
public final class Times {
  /** The root of the machine's epsilon, as in R's coxph. */
  private static final double RELATIVE = 0x1p-26;

  private Times() {}

  /**
   * How far another time may lie above this one, among some rising ones, and be the same. It is
   * relative to the median's size at least, since a small time may be the difference of two large
   * ones. Times from a distant origin, such as seconds since 1970, are measured against their range
   * instead.
   */
  public static double tolerance(double[] rising, double time) {
    if (rising.length == 0 || Double.isInfinite(time)) {
      return 0;
    }
    double size = Math.max(Math.abs(time), Math.abs(rising[rising.length / 2]));
    return RELATIVE * Math.clamp(rising[rising.length - 1] - rising[0], size / 1000, size);
  }

  /**
   * Whether one time is at most another, but for rounding, where there are no others to measure by.
   */
  public static boolean isAtMost(double time, double limit) {
    return time <= limit + tolerance(new double[] {limit}, limit);
  }

  /**
   * The rows with each run of nearly equal times replaced by its least. No row's interval becomes
   * empty.
   */
  public static RiskSetBuilder.Spells tied(RiskSetBuilder.Spells given) {
    double[] rising = distinct(given);
    double[] least = rising.clone();
    for (int k = 1; k < rising.length; k++) {
      least[k] =
          rising[k] - least[k - 1] <= tolerance(rising, least[k - 1]) ? least[k - 1] : rising[k];
    }
    if (Arrays.equals(least, rising)) {
      return given;
    }
    double[] starts = given.starts().clone();
    double[] stops = new double[starts.length];
    for (int i = 0; i < stops.length; i++) {
      stops[i] = least[Arrays.binarySearch(rising, given.stops()[i] + 0.0)];
      if (Double.isFinite(starts[i])) {
        starts[i] =
            Math.min(least[Arrays.binarySearch(rising, starts[i] + 0.0)], Math.nextDown(stops[i]));
      }
    }
    return new RiskSetBuilder.Spells(starts, stops, given.events(), given.strata());
  }

  private static double[] distinct(RiskSetBuilder.Spells spells) {
    return Sorted.distinct(
        DoubleStream.concat(
                Arrays.stream(spells.stops()),
                Arrays.stream(spells.starts()).filter(Double::isFinite))
            .toArray());
  }
}
