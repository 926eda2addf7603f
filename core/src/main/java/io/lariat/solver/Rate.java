package io.lariat.solver;

import io.lariat.kernel.internal.support.Require;

/** The step size of a subgradient or stochastic method. */
@FunctionalInterface
public interface Rate {
  /** The size of step k, counted from 0. */
  double at(long k);

  /** Always c. */
  static Rate constant(double c) {
    Require.positive("the rate", c);
    return _ -> c;
  }

  /** a / (k + b). */
  static Rate inverse(double a, double b) {
    Require.positive("a", a);
    Require.positive("b", b);
    return k -> a / (k + b);
  }

  /** c / √(k + 1). */
  static Rate inverseRoot(double c) {
    Require.positive("the rate", c);
    return k -> c / Math.sqrt(k + 1.0);
  }
}
