package io.lariat.loss;

import io.lariat.loss.family.RowFamily;

/**
 * The commonest built-in losses; {@link Families} has the others. They run on SIMD kernels, and
 * their fits carry a duality gap.
 */
public enum Family implements Loss {
  /** (y − η)² / 2. */
  GAUSSIAN,
  /** log(1 + e^η) − yη + y log y + (1 − y) log(1 − y), for a class or a share y in [0, 1]. */
  BINOMIAL,
  /** e^η − yη + y log y − y, for y ≥ 0. */
  POISSON,
  /** max(0, 1 − tη)² / 2, for y in {0, 1} and t = 2y − 1. */
  SQUARED_HINGE;

  @Override
  public double value(double y, double eta) {
    return RowFamily.of(this).value(y, eta);
  }

  @Override
  public double derivative(double y, double eta) {
    return RowFamily.of(this).derivative(y, eta);
  }

  @Override
  public double curvature(double y, double eta) {
    return RowFamily.of(this).curvature(y, eta);
  }

  /** The mean, the probability of class 1, the expected count, or the signed margin η. */
  @Override
  public double response(double eta) {
    return RowFamily.of(this).response(eta);
  }

  /** Whether y is a class, 0 or 1. */
  public boolean classifies() {
    return RowFamily.of(this).classifies();
  }
}
