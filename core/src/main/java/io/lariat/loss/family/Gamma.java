package io.lariat.loss.family;

import io.lariat.loss.kernel.Entropy;
import io.lariat.loss.kernel.ExponentialKernel;
import io.lariat.loss.kernel.RowKernel;
import java.util.Optional;

/** ℓ = y e^(−η) + η − log y − 1, for y &gt; 0. */
public record Gamma() implements LogLinkFamily {
  @Override
  public String name() {
    return "gamma";
  }

  @Override
  public double value(double y, double eta) {
    return ExponentialKernel.remainder(Math.log(y) - eta);
  }

  @Override
  public double derivative(double y, double eta) {
    return 1 - curvature(y, eta);
  }

  @Override
  public double curvature(double y, double eta) {
    return Math.exp(Math.log(y) - eta);
  }

  @Override
  public double conjugate(double y, double u) {
    return Entropy.change(1, -u) + u * (1 + Math.log(y));
  }

  @Override
  public Optional<String> objection(double y) {
    return y > 0 ? Optional.empty() : Optional.of("a gamma response must be positive");
  }

  @Override
  public RowKernel kernel(double[] y, double[] weights) {
    return ExponentialKernel.of(-1, y, weights, _ -> 1);
  }
}
