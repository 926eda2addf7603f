package io.lariat.loss.kernel;

import static io.lariat.kernel.internal.Dispatch.LOSSES;

import java.util.function.DoubleUnaryOperator;

/**
 * The loss c (eᵗ − 1 − t), where t = rate (η − log y), or c e^(rate η) where y is 0. The Poisson,
 * gamma and Tweedie losses are made of it, which keeps a large y from cancelling.
 *
 * @param rate the factor of η
 * @param logs log y for each row
 * @param coefficients c times the weight, for each row
 */
public record ExponentialKernel(double rate, double[] logs, double[] coefficients)
    implements RowKernel {
  /** Takes c as a function of y. */
  public static ExponentialKernel of(
      double rate, double[] y, double[] weights, DoubleUnaryOperator c) {
    var kernel = new ExponentialKernel(rate, new double[y.length], new double[y.length]);
    for (int i = 0; i < y.length; i++) {
      kernel.logs[i] = Math.log(y[i]);
      kernel.coefficients[i] = weights[i] * c.applyAsDouble(y[i]);
    }
    return kernel;
  }

  /** eᵗ − 1 − t. */
  public static double remainder(double t) {
    return Math.expm1(t) - t;
  }

  @Override
  public double evaluate(double[] eta, double[] residuals, int from, int to) {
    return LOSSES.exponential(rate, logs, coefficients, eta, residuals, from, to);
  }

  @Override
  public void curvature(double[] eta, double damping, double[] out, int from, int to) {
    LOSSES.exponentialCurvature(rate, logs, coefficients, eta, out, from, to);
  }
}
