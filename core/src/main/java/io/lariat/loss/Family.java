package io.lariat.loss;

/** The built-in losses. They run on SIMD kernels, and their fits carry a duality gap. */
public enum Family implements Loss {
  /** (y − η)² / 2. */
  GAUSSIAN,
  /** log(1 + e^η) − yη, for y in {0, 1}. */
  BINOMIAL,
  /** e^η − yη + y log y − y, for y ≥ 0. */
  POISSON,
  /** max(0, 1 − tη)² / 2, for y in {0, 1} and t = 2y − 1. */
  SQUARED_HINGE;

  @Override
  public double value(double y, double eta) {
    return switch (this) {
      case GAUSSIAN -> (y - eta) * (y - eta) / 2;
      case BINOMIAL -> Math.log1p(Math.exp(-Math.abs(eta))) + Math.max((1 - 2 * y) * eta, 0);
      case POISSON -> Math.exp(eta) + (y == 0 ? 0 : y * (Math.log(y) - eta - 1));
      case SQUARED_HINGE -> shortfall(y, eta) * shortfall(y, eta) / 2;
    };
  }

  @Override
  public double derivative(double y, double eta) {
    return this == SQUARED_HINGE ? (1 - 2 * y) * shortfall(y, eta) : response(eta) - y;
  }

  @Override
  public double curvature(double y, double eta) {
    return switch (this) {
      case GAUSSIAN -> 1;
      case BINOMIAL -> response(eta) * response(-eta);
      case POISSON -> Math.exp(eta);
      case SQUARED_HINGE -> shortfall(y, eta) > 0 ? 1 : 0;
    };
  }

  /** The mean, the probability of class 1, the expected count, or the signed margin η. */
  @Override
  public double response(double eta) {
    return switch (this) {
      case GAUSSIAN, SQUARED_HINGE -> eta;
      case BINOMIAL -> 1 / (1 + Math.exp(-eta));
      case POISSON -> Math.exp(eta);
    };
  }

  /** Whether y is a class, 0 or 1. */
  public boolean classifies() {
    return this == BINOMIAL || this == SQUARED_HINGE;
  }

  private static double shortfall(double y, double eta) {
    return Math.max(1 + (1 - 2 * y) * eta, 0);
  }
}
