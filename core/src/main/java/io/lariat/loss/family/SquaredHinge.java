package io.lariat.loss.family;

import static io.lariat.kernel.internal.Dispatch.LOSSES;

import io.lariat.loss.kernel.RowKernel;
import java.util.Optional;

/** ℓ = max(0, 1 − tη)² / 2, for y in {0, 1} and t = 2y − 1. */
record SquaredHinge() implements RowFamily {
  static final SquaredHinge FAMILY = new SquaredHinge();

  @Override
  public String name() {
    return "squared-hinge";
  }

  @Override
  public Regularity regularity() {
    return Regularity.KINKED;
  }

  @Override
  public double value(double y, double eta) {
    return shortfall(y, eta) * shortfall(y, eta) / 2;
  }

  @Override
  public double derivative(double y, double eta) {
    return (1 - 2 * y) * shortfall(y, eta);
  }

  @Override
  public double curvature(double y, double eta) {
    return shortfall(y, eta) > 0 ? 1 : 0;
  }

  @Override
  public double largestCurvature() {
    return 1;
  }

  @Override
  public double conjugate(double y, double u) {
    double along = (2 * y - 1) * u;
    return along > 0 ? Double.POSITIVE_INFINITY : along + u * u / 2;
  }

  @Override
  public double link(double mean) {
    return 2 * mean - 1;
  }

  @Override
  public Optional<String> objection(double y) {
    return y == 0 || y == 1 ? Optional.empty() : Optional.of("a class must be 0 or 1");
  }

  @Override
  public Optional<String> objectionToConstant(double y) {
    return Optional.of(Binomial.oneClass(y));
  }

  @Override
  public boolean classifies() {
    return true;
  }

  @Override
  public double estimate(double eta) {
    return Math.clamp((1 + eta) / 2, 0, 1);
  }

  @Override
  public RowKernel kernel(double[] y, double[] weights) {
    return new RowKernel() {
      @Override
      public double evaluate(double[] eta, double[] residuals, int from, int to) {
        return LOSSES.squaredHinge(y, weights, eta, residuals, from, to);
      }

      @Override
      public void curvature(double[] eta, double damping, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
          out[i] = weights[i] * (shortfall(y[i], eta[i]) > 0 ? 1 : damping);
        }
      }
    };
  }

  private static double shortfall(double y, double eta) {
    return Math.max(1 + (1 - 2 * y) * eta, 0);
  }
}
