package io.lariat.loss.family;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.kernel.Entropy;
import io.lariat.loss.kernel.RowKernel;
import io.lariat.loss.kernel.ShareKernel;
import java.util.Map;

/**
 * ℓ = y log(y / μ) − (y + θ) log((y + θ) / (μ + θ)), for y ≥ 0 and μ = e^η. That is the binomial
 * deviance of y successes and θ failures, at the logit η − log θ.
 *
 * @param theta θ: the variance is μ + μ² / θ
 */
public record NegativeBinomial(double theta) implements LogLinkFamily {
  public NegativeBinomial {
    Require.positive("theta", theta);
  }

  @Override
  public String name() {
    return "negative-binomial";
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("theta", theta);
  }

  @Override
  public double value(double y, double eta) {
    return ShareKernel.value(y, theta, eta - Math.log(theta));
  }

  @Override
  public double derivative(double y, double eta) {
    double logit = eta - Math.log(theta);
    return theta * Binomial.FAMILY.response(logit) - y * Binomial.FAMILY.response(-logit);
  }

  @Override
  public double curvature(double y, double eta) {
    return (y + theta) * Binomial.FAMILY.curvature(0, eta - Math.log(theta));
  }

  @Override
  public double conjugate(double y, double u) {
    return Entropy.change(y, u) + Entropy.change(theta, -u) + u * Math.log(theta);
  }

  @Override
  public RowKernel kernel(double[] y, double[] weights) {
    return ShareKernel.of(Math.log(theta), y, weights, count -> count, _ -> theta);
  }

  @Override
  public boolean isLikelihood() {
    return true;
  }
}
