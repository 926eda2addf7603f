package io.lariat.kernel.internal;

/**
 * Elementwise proximal maps and optimiser updates. ST is soft-thresholding. An output may be the
 * input, and NaN passes through.
 */
public interface UpdateKernels {
  /** out = factor · ST(x, threshold). */
  void softThreshold(double[] x, double threshold, double factor, double[] out, int from, int to);

  /** out = ST(x, threshold · weights). */
  void softThreshold(
      double[] x, double threshold, double[] weights, double[] out, int from, int to);

  /** out = x − shift, clipped to [lower, upper]. */
  void clip(double[] x, double shift, double lower, double upper, double[] out, int from, int to);

  /** out = x, clipped to [lower, upper]. */
  void clip(double[] x, double[] lower, double[] upper, double[] out, int from, int to);

  /** out = (x + √(x² + 4t)) / 2. */
  void logBarrier(double[] x, double t, double[] out, int from, int to);

  /** previous = x + θ (x − previous). */
  void momentum(double[] x, double theta, double[] previous, int from, int to);

  /** x′ = ST(z − step · g, threshold); z = x′ + θ (x′ − x); x = x′. */
  void proximalStep(
      double[] x,
      double[] z,
      double[] g,
      double step,
      double threshold,
      double theta,
      int from,
      int to);

  /** velocity = momentum · velocity + g; x −= rate · velocity. */
  void sgd(
      double[] x, double[] g, double[] velocity, double momentum, double rate, int from, int to);

  /** u = keep · u + gain · g²; x −= rate · direction / (√u + ε). */
  void adaptive(
      double[] x,
      double[] direction,
      double[] g,
      double[] u,
      double keep,
      double gain,
      double rate,
      double epsilon,
      int from,
      int to);
}
