package io.lariat.solver.splitting;

import static io.lariat.kernel.internal.Dispatch.SPLITS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.SmoothFunction;
import org.jspecify.annotations.Nullable;

/**
 * f at the present point, with a bound on its curvature. If f gives none, the bound is found as the
 * run goes, and a move that breaks it is refused. A problem with no f has the function 0.
 */
final class SmoothTerm {
  /** A change in the gradient below this share of it is rounding error. */
  private static final double ROUNDING = 1e-13;

  private final @Nullable SmoothFunction f;
  private final int dimension;
  private double[] gradient;
  private double[] earlier;
  private double value;
  private double curvature;
  private boolean searches;

  /** The most that a move has shown since the bound was last lowered. */
  private double seen;

  SmoothTerm(@Nullable SmoothFunction f, double[] start) {
    this.f = f;
    dimension = start.length;
    gradient = new double[f == null ? 0 : dimension];
    earlier = gradient.clone();
    value = f == null ? 0 : Require.finite("f at the start", f.valueAndGradient(start, gradient));
  }

  /** Finds the first bound. */
  void measure(double[] start) {
    curvature = f == null ? 0 : f.lipschitz();
    searches = !Double.isFinite(curvature);
    double slope = Kernels.l2Norm(gradient);
    if (searches) {
      double[] trial = new double[dimension];
      // The step down the gradient that halves the slope along it.
      double step =
          slope == 0
              ? 0
              : Units.search(
                  t -> {
                    Kernels.combine(1, start, -t, gradient, trial);
                    return Double.isFinite(gradientAt(trial, earlier))
                        ? 2 * (1 - Kernels.dot(earlier, gradient) / slope / slope)
                        : Double.POSITIVE_INFINITY;
                  });
      curvature = step > 0 && step < Units.UNBOUNDED ? 0.5 / step : 0;
    }
  }

  boolean isPresent() {
    return f != null;
  }

  /** Whether the bound on the curvature is one that was found, and holds only nearby. */
  boolean searches() {
    return searches;
  }

  double value() {
    return value;
  }

  /** The gradient at the present point. */
  double[] gradient() {
    gradient = gradient.length == dimension ? gradient : new double[dimension];
    return gradient;
  }

  /** The one at the point before. */
  double[] earlierGradient() {
    return f == null ? gradient() : earlier;
  }

  double curvature() {
    return curvature;
  }

  double lowerBound() {
    return f == null ? 0 : f.lowerBound();
  }

  double valueAt(double[] point) {
    return f == null ? 0 : f.value(point);
  }

  /** f at any point. Without an f the gradient is left alone. */
  double gradientAt(double[] point, double[] out) {
    return f == null ? 0 : f.valueAndGradient(point, out);
  }

  /** Moves to a point. */
  void moveTo(double[] point) {
    value = gradientAt(point, earlier);
    swap();
  }

  /** Moves by a step of some size, unless f curves by more than the bound, which it then raises. */
  boolean tryMove(double[] from, double[] to, double step, Units units) {
    double next = gradientAt(to, earlier);
    // A move that is not finite, or that no step mends, goes on to end the run.
    if (searches && curvature < 1e300 && !isWithinBound(from, to, next, step, units)) {
      return false;
    }
    value = next;
    swap();
    return true;
  }

  private boolean isWithinBound(double[] from, double[] to, double next, double step, Units units) {
    double move = distance(to, from, units.length());
    double change = Double.isFinite(next) ? distance(earlier, gradient, units.slope()) : Double.NaN;
    double noise = ROUNDING * (Kernels.l2Norm(gradient) + curvature * Kernels.l2Norm(from));
    if (move == 0 || change <= curvature * move + noise) {
      seen = change > noise ? Math.max(seen, change / move) : seen;
      return true;
    }
    // A move that went far out of range says little of the curvature here.
    double shown = change / move < 1 / step ? change / move : 1 / step;
    curvature = 2 * Math.max(curvature, shown);
    return false;
  }

  /** It is measured in a unit, so that no square overflows. */
  private static double distance(double[] a, double[] b, double unit) {
    return unit * Math.sqrt(SPLITS.squaredChange(1 / unit, a, b, 0, a, a, 0, a.length));
  }

  /** Lowers a bound that was found, as far as the moves since the last call allow. */
  void relax() {
    if (searches && seen > 0) {
      curvature = Math.min(curvature, Math.max(1.5 * seen, curvature / 10));
      seen = 0;
    }
  }

  private void swap() {
    if (f != null) {
      double[] held = gradient;
      gradient = earlier;
      earlier = held;
    }
  }
}
