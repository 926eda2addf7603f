package io.lariat.loss.family;

import static io.lariat.kernel.internal.Dispatch.LOSSES;

import io.lariat.loss.kernel.RowKernel;

/** ℓ = (y − η)² / 2. */
record Gaussian() implements RowFamily {
  static final Gaussian FAMILY = new Gaussian();

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public Regularity regularity() {
    return Regularity.QUADRATIC;
  }

  @Override
  public double value(double y, double eta) {
    return (y - eta) * (y - eta) / 2;
  }

  @Override
  public double derivative(double y, double eta) {
    return eta - y;
  }

  @Override
  public double curvature(double y, double eta) {
    return 1;
  }

  @Override
  public double largestCurvature() {
    return 1;
  }

  @Override
  public double conjugate(double y, double u) {
    return u * (y + u / 2);
  }

  @Override
  public double link(double mean) {
    return mean;
  }

  @Override
  public RowKernel kernel(double[] y, double[] weights) {
    return new RowKernel() {
      @Override
      public double evaluate(double[] eta, double[] residuals, int from, int to) {
        return LOSSES.squared(y, weights, eta, residuals, from, to);
      }

      @Override
      public void curvature(double[] eta, double damping, double[] out, int from, int to) {
        System.arraycopy(weights, from, out, from, to - from);
      }
    };
  }
}
