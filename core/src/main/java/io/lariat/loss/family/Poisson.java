package io.lariat.loss.family;

import io.lariat.loss.internal.Plateau;
import io.lariat.loss.kernel.Entropy;
import io.lariat.loss.kernel.ExponentialKernel;
import io.lariat.loss.kernel.RowKernel;

/** ℓ = e^η − yη + y log y − y, for y ≥ 0. */
record Poisson() implements LogLinkFamily {
  static final Poisson FAMILY = new Poisson();

  @Override
  public String name() {
    return "poisson";
  }

  @Override
  public double value(double y, double eta) {
    return y == 0 ? Math.exp(eta) : y * ExponentialKernel.remainder(eta - Math.log(y));
  }

  @Override
  public double derivative(double y, double eta) {
    return Math.exp(eta) - y;
  }

  @Override
  public double curvature(double y, double eta) {
    return Math.exp(eta);
  }

  @Override
  public double conjugate(double y, double u) {
    return Entropy.change(y, u) - u;
  }

  @Override
  public RowKernel kernel(double[] y, double[] weights) {
    return ExponentialKernel.of(1, y, weights, count -> count == 0 ? 1 : count);
  }

  @Override
  public boolean isLikelihood() {
    return true;
  }

  @Override
  public Plateau plateau() {
    return Plateau.POISSON;
  }
}
