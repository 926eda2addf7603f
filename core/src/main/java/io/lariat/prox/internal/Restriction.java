package io.lariat.prox.internal;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.prox.ProximalOperator;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An operator g on a long vector, of which only some entries may differ from 0. It serves one fit.
 *
 * <p>If g couples its entries, padding a vector with zeros does not give the prox. The padding must
 * be the Lagrange multiplier at which g's own prox leaves the other entries at 0. Those entries are
 * the gradient of a smooth convex function of the padding, which conjugate gradients minimise.
 */
final class Restriction implements ProximalOperator {
  /** An entry this small beside the prox's argument is rounding error. */
  private static final double ROUNDING = 2e-15;

  private static final int MOST_SEARCHES = 300;
  private static final int MOST_TRIALS = 60;

  /** A line search ends once the slope has fallen to this share of itself. */
  private static final double LEVELLED = 1e-3;

  private final ProximalOperator g;
  private final int[] places;
  private final int[] held;

  /** The argument of g's prox, and its result. */
  private final double[] argument;

  private final double[] result;

  // By held entry.
  private final double[] padding;
  private final double[] gradient;
  private final double[] direction;
  private double step = 1;

  /** For the rising places of the free entries, in a vector of this length. */
  Restriction(ProximalOperator g, int[] places, int length) {
    this.g = g;
    this.places = places;
    held = IntStream.range(0, length).filter(j -> Arrays.binarySearch(places, j) < 0).toArray();
    argument = new double[length];
    result = new double[length];
    padding = new double[held.length];
    gradient = new double[held.length];
    direction = new double[held.length];
  }

  /** The long vector with these free entries, and zeros. */
  double[] spread(double[] x) {
    return place(x, new double[argument.length]);
  }

  /** Overwrites the free entries of a long vector, and returns it. */
  double[] place(double[] x, double[] whole) {
    for (int k = 0; k < x.length; k++) {
      whole[places[k]] = x[k];
    }
    return whole;
  }

  @Override
  public double value(double[] x) {
    return g.value(spread(x));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    solve(x, step);
    // An entry that is tied to a held one is left with the same error as that has.
    double noise = 4 * Kernels.maxNorm(gradient);
    Arrays.setAll(out, k -> Math.abs(result[places[k]]) <= noise ? 0 : result[places[k]]);
  }

  /** The long vector with these free entries, whose prox has no others. */
  double[] completed(double[] x, double step) {
    solve(x, step);
    return argument.clone();
  }

  private void solve(double[] x, double next) {
    place(x, argument);
    // The padding is the step times a subgradient, which changes little between calls.
    Kernels.scale(next / step < 1e3 ? next / step : 0, padding, padding);
    step = next;
    Arrays.fill(direction, 0);
    evaluate(0);
    double[] earlier = new double[held.length];
    for (int k = 0; k < MOST_SEARCHES && !isSolved(); k++) {
      Cancellation.check();
      double squares = Kernels.dot(gradient, gradient);
      double rise = squares - Kernels.dot(gradient, earlier);
      double share = k == 0 ? 0 : Math.max(rise / Kernels.dot(earlier, earlier), 0);
      Kernels.combine(share, direction, -1, gradient, direction);
      if (!(Kernels.dot(direction, gradient) < -squares / 10)) {
        Kernels.scale(-1, gradient, direction);
      }
      System.arraycopy(gradient, 0, earlier, 0, held.length);
      Kernels.axpy(search(), direction, padding);
    }
  }

  private boolean isSolved() {
    return !(Kernels.maxNorm(gradient) > ROUNDING * Kernels.maxNorm(argument));
  }

  /** The distance along the direction at which the slope is about 0, where it leaves the result. */
  private double search() {
    double first = Kernels.dot(gradient, direction);
    double low = 0;
    double lowSlope = first;
    double high = Double.POSITIVE_INFINITY;
    // The prox is non-expansive, so the slope cannot reach 0 any sooner than this.
    double t = -first / Kernels.dot(direction, direction);
    for (int trial = 1; ; trial++) {
      double slope = evaluate(t);
      if (!(Math.abs(slope) > -LEVELLED * first) || isSolved() || trial == MOST_TRIALS) {
        return t;
      }
      double secant = t + (t - low) * slope / (lowSlope - slope);
      if (slope < 0) {
        low = t;
        lowSlope = slope;
      } else {
        high = t;
      }
      double limit = Math.min(high, 100 * t);
      boolean trusted = secant > low && secant < limit && trial % 4 != 0;
      t = trusted ? secant : (low + limit) / 2;
    }
  }

  /** Takes g's prox with the padding moved along the direction, and returns the slope there. */
  private double evaluate(double distance) {
    for (int k = 0; k < held.length; k++) {
      argument[held[k]] = padding[k] + distance * direction[k];
    }
    g.prox(argument, step, result);
    for (int k = 0; k < held.length; k++) {
      gradient[k] = result[held[k]];
    }
    return Kernels.dot(gradient, direction);
  }
}
