package io.lariat.kernel.internal;

/**
 * Row losses over a range of rows. Each returns Σ w ℓ(y, η) and writes w ℓ′(y, η) to {@code
 * residuals}, which may be η's array. A row of weight 0 adds exactly 0, whatever its η.
 */
public interface LossKernels {
  double squared(double[] y, double[] w, double[] eta, double[] residuals, int from, int to);

  double logistic(double[] y, double[] w, double[] eta, double[] residuals, int from, int to);

  /**
   * The loss eᵗ − 1 − t, where t = rate (η − origin). Its rounding error is in proportion to the
   * residual, however large the weight. A row whose origin is −∞ has the loss e^(rate η) instead.
   */
  double exponential(
      double rate,
      double[] origins,
      double[] w,
      double[] eta,
      double[] residuals,
      int from,
      int to);

  double squaredHinge(double[] y, double[] w, double[] eta, double[] residuals, int from, int to);

  /** Σ w [p log p + (1 − p) log(1 − p)] for p = scale |dual| / w, which must be in [0, 1]. */
  double negativeEntropy(double scale, double[] w, double[] dual, int from, int to);

  /** out = w ℓ″(η − shift) for the logistic loss. */
  void logisticCurvature(double shift, double[] w, double[] eta, double[] out, int from, int to);

  /** out = w ℓ″(η) for {@link #exponential}. */
  void exponentialCurvature(
      double rate, double[] origins, double[] w, double[] eta, double[] out, int from, int to);
}
