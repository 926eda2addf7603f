package io.lariat.kernel.internal;

/**
 * Row losses over a range of rows. Each returns Σ w ℓ(y, η) and writes w ℓ′(y, η) to {@code
 * residuals}, which may be η's array. A row of weight 0 adds exactly 0, whatever its η.
 */
public interface LossKernels {
  double squared(double[] y, double[] w, double[] eta, double[] residuals, int from, int to);

  double logistic(double[] y, double[] w, double[] eta, double[] residuals, int from, int to);

  /** Leaves out the term y log y − y, which does not depend on η. */
  double poisson(double[] y, double[] w, double[] eta, double[] residuals, int from, int to);

  double squaredHinge(double[] y, double[] w, double[] eta, double[] residuals, int from, int to);

  /** out = w ℓ″(η) for the logistic loss. */
  void logisticCurvature(double[] w, double[] eta, double[] out, int from, int to);

  /** out = w ℓ″(η) for the Poisson loss. */
  void poissonCurvature(double[] w, double[] eta, double[] out, int from, int to);
}
