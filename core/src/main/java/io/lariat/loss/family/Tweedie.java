package io.lariat.loss.family;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.kernel.ExponentialKernel;
import io.lariat.loss.kernel.RowKernel;
import java.util.Map;

/**
 * ℓ = yᵇ / ab − y e^(aη) / a + e^(bη) / b, for y ≥ 0, where a = 1 − power and b = 2 − power. Its
 * conjugate has no closed form, so its gap rests on |ℓ‴| ≤ ℓ″ alone.
 *
 * @param power the exponent of the variance function, between 1 and 2
 */
public record Tweedie(double power) implements LogLinkFamily {
  public Tweedie {
    Require.that(
        power > 1 && power < 2,
        "the tweedie power must be between 1 and 2, not "
            + power
            + (power == 1
                ? "; that is the poisson family"
                : power == 2 ? "; that is the gamma family" : ""));
  }

  @Override
  public String name() {
    return "tweedie";
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("power", power);
  }

  @Override
  public double value(double y, double eta) {
    double a = 1 - power;
    double b = 2 - power;
    double t = eta - Math.log(y);
    return y == 0
        ? Math.exp(b * eta) / b
        : Math.pow(y, b)
            * (ExponentialKernel.remainder(b * t) / b - ExponentialKernel.remainder(a * t) / a);
  }

  @Override
  public double derivative(double y, double eta) {
    return Math.exp((2 - power) * eta) - falling(y, eta);
  }

  @Override
  public double curvature(double y, double eta) {
    return (2 - power) * Math.exp((2 - power) * eta) + (power - 1) * falling(y, eta);
  }

  @Override
  public double fenchelGap(double y, double eta, double u) {
    return fenchelGapFromCurvature(y, eta, u, 1);
  }

  /** y e^(aη). */
  private double falling(double y, double eta) {
    return Math.exp(Math.log(y) + (1 - power) * eta);
  }

  @Override
  public RowKernel kernel(double[] y, double[] weights) {
    double b = 2 - power;
    RowKernel rising =
        ExponentialKernel.of(b, y, weights, amount -> (amount == 0 ? 1 : Math.pow(amount, b)) / b);
    RowKernel falling =
        ExponentialKernel.of(1 - power, y, weights, amount -> Math.pow(amount, b) / (power - 1));
    double[] part = new double[y.length];
    return new RowKernel() {
      @Override
      public double evaluate(double[] eta, double[] residuals, int from, int to) {
        double value =
            falling.evaluate(eta, part, from, to) + rising.evaluate(eta, residuals, from, to);
        VECTORS.axpy(1, part, residuals, from, to);
        return value;
      }

      @Override
      public void curvature(double[] eta, double damping, double[] out, int from, int to) {
        falling.curvature(eta, damping, part, from, to);
        rising.curvature(eta, damping, out, from, to);
        VECTORS.axpy(1, part, out, from, to);
      }
    };
  }
}
