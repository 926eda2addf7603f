package io.lariat.kernel.internal;

/** The scalar twin of {@link SimdLosses}. */
public final class ScalarLosses implements LossKernels {
  @Override
  public double squared(
      double[] y, double[] w, double[] eta, double[] residuals, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double error = eta[i] - y[i];
      residuals[i] = w[i] * error;
      sum += residuals[i] * error;
    }
    return sum / 2;
  }

  @Override
  public double logistic(
      double[] y, double[] w, double[] eta, double[] residuals, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double sign = 1 - 2 * y[i];
      double against = sign * eta[i];
      double e = Math.exp(-Math.abs(against));
      sum += w[i] * (Math.log1p(e) + Math.max(against, 0));
      residuals[i] = w[i] * sign * (against > 0 ? 1 : e) / (1 + e);
    }
    return sum;
  }

  @Override
  public double poisson(
      double[] y, double[] w, double[] eta, double[] residuals, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double mean = w[i] == 0 ? 0 : Math.exp(eta[i]);
      sum += w[i] * (mean - y[i] * eta[i]);
      residuals[i] = w[i] * (mean - y[i]);
    }
    return sum;
  }

  @Override
  public double squaredHinge(
      double[] y, double[] w, double[] eta, double[] residuals, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double sign = 1 - 2 * y[i];
      double shortfall = Math.max(1 + sign * eta[i], 0);
      sum += w[i] * shortfall * shortfall;
      residuals[i] = w[i] * shortfall * sign;
    }
    return sum / 2;
  }

  @Override
  public void logisticCurvature(double[] w, double[] eta, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double e = Math.exp(-Math.abs(eta[i]));
      out[i] = w[i] * e / ((1 + e) * (1 + e));
    }
  }

  @Override
  public void poissonCurvature(double[] w, double[] eta, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = w[i] == 0 ? 0 : w[i] * Math.exp(eta[i]);
    }
  }
}
