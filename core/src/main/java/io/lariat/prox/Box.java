package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.kernel.internal.support.Require;

/** The indicator of lower ≤ x ≤ upper. The prox clips. Bounds may be infinite. */
public final class Box implements Separable, KnownConjugate {
  private static final Box NON_NEGATIVE = new Box(0, Double.POSITIVE_INFINITY);

  private final double[] lower;
  private final double[] upper;
  private final boolean uniform;

  /** The same bounds for every coordinate. */
  public Box(double lower, double upper) {
    this(new double[] {lower}, new double[] {upper}, true);
  }

  /** Bounds for each coordinate. */
  public Box(double[] lower, double[] upper) {
    this(lower.clone(), upper.clone(), false);
  }

  private Box(double[] lower, double[] upper, boolean uniform) {
    Require.length("upper", upper.length, lower.length);
    for (int j = 0; j < lower.length; j++) {
      Require.that(
          upper[j] - lower[j] >= 0, "no number lies between " + lower[j] + " and " + upper[j]);
    }
    this.lower = lower;
    this.upper = upper;
    this.uniform = uniform;
  }

  /** The non-negative orthant. */
  public static Box nonNegative() {
    return NON_NEGATIVE;
  }

  @Override
  public double value(double[] x) {
    boolean inside = true;
    for (int j = 0, n = length(x); j < n; j++) {
      inside &= prox(j, x[j], 1) == x[j];
    }
    return Operands.indicator(inside);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    if (uniform) {
      UPDATES.clip(x, 0, lower[0], upper[0], out, 0, x.length);
    } else {
      UPDATES.clip(x, lower, upper, out, 0, length(x));
    }
  }

  @Override
  public double prox(int index, double x, double step) {
    return ScalarUpdates.clamp(x, lower(index), upper(index));
  }

  @Override
  public double conjugate(double[] v) {
    double sum = 0;
    for (int j = 0, n = length(v); j < n; j++) {
      sum += v[j] == 0 ? 0 : v[j] * (v[j] > 0 ? upper : lower)[uniform ? 0 : j];
    }
    return sum;
  }

  @Override
  public double feasibleScale(double[] v) {
    return Double.isFinite(conjugate(v)) ? 1 : 0;
  }

  double lower(int index) {
    return lower[uniform ? 0 : index];
  }

  double upper(int index) {
    return upper[uniform ? 0 : index];
  }

  int length(double[] x) {
    Require.length("x", x.length, uniform ? x.length : lower.length);
    return x.length;
  }
}
