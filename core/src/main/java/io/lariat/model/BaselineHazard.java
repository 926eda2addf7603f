package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.kernel.internal.support.Sorted;
import io.lariat.model.internal.shared.Times;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** One stratum's cumulative hazard at η = 0: a step function of time. It is immutable. */
public final class BaselineHazard {
  private final double[] times;
  private final double[] logarithms;

  private BaselineHazard(double[] times, double[] logarithms) {
    this.times = times;
    this.logarithms = logarithms;
  }

  /**
   * From the rising times of the events, and the logarithm of the cumulative hazard at each.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. To store a model, use
   *     {@code ModelFile}.
   */
  @Deprecated
  public static BaselineHazard of(double[] times, double[] logCumulativeHazards) {
    Require.length("the list of hazards", logCumulativeHazards.length, times.length);
    for (int k = 1; k < times.length; k++) {
      Require.that(
          times[k] > times[k - 1] && logCumulativeHazards[k] >= logCumulativeHazards[k - 1],
          "the times and the cumulative hazards must rise");
    }
    return new BaselineHazard(
        Require.finite("times", times.clone()),
        Require.finite("hazards", logCumulativeHazards.clone()));
  }

  /** The times at which it steps. */
  public double[] times() {
    return times.clone();
  }

  /** Its logarithm at each. The hazard itself can overflow, where η = 0 is far from any row. */
  public double[] logCumulativeHazards() {
    return logarithms.clone();
  }

  /** The chance that a row with this η, its offset included, has no event up to and at a time. */
  public double survival(double link, double time) {
    return Math.exp(-between(link, Double.NEGATIVE_INFINITY, time));
  }

  /** That chance at each of {@link #times}. */
  public double[] survival(double link) {
    return Arrays.stream(times).map(time -> survival(link, time)).toArray();
  }

  /** The curve of a row with this η, its offset included, at all times. */
  public SurvivalCurve curve(double link) {
    return curve(link, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * The curve of one that is at risk only in (start, stop]. {@link SurvivalCurve#then} joins those
   * of a subject whose features change.
   */
  public SurvivalCurve curve(double link, double start, double stop) {
    Require.that(
        start < stop,
        "the start must come before the stop, and they are " + start + " and " + stop);
    return new SurvivalCurve(
        List.of(new SurvivalCurve.Piece(this, Require.finite("link", link), start, stop)));
  }

  /** The hazard that a row with this η gathers in (start, stop]. */
  double between(double link, double start, double stop) {
    Require.that(!Double.isNaN(stop), "the time is NaN");
    int before = stepsUpTo(start);
    int after = stepsUpTo(stop);
    if (after <= before) {
      return 0;
    }
    double share = before == 0 ? 1 : -Math.expm1(logarithms[before - 1] - logarithms[after - 1]);
    return Math.exp(logarithms[after - 1] + Require.finite("link", link) + Math.log(share));
  }

  /** The times at which it steps in (start, stop]. */
  DoubleStream steps(double start, double stop) {
    return Arrays.stream(times, stepsUpTo(start), stepsUpTo(stop));
  }

  /** A time that differs from a step's only by rounding counts as that step's. */
  private int stepsUpTo(double time) {
    int next = Sorted.countUpTo(times, time);
    boolean between = next < times.length && (next == 0 || times[next - 1] < time);
    return between && times[next] - time <= Times.tolerance(times, time) ? next + 1 : next;
  }
}
