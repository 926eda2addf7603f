package io.lariat.kernel.internal;

/**
 * Kernels over runs that start at a different place in each array. A run that is written may be one
 * that is read, but must not overlap one otherwise.
 */
public interface OffsetKernels {
  /** Σ x y. */
  double dot(double[] x, int xAt, double[] y, int yAt, int length);

  /** y += a x. */
  void axpy(double a, double[] x, int xAt, double[] y, int yAt, int length);

  /** out = a x + b y. */
  void combine(
      double a,
      double[] x,
      int xAt,
      double b,
      double[] y,
      int yAt,
      double[] out,
      int outAt,
      int length);

  /** out = x ∘ y. */
  void multiply(double[] x, int xAt, double[] y, int yAt, double[] out, int outAt, int length);

  /** out = x, soft-thresholded. */
  void softThreshold(double[] x, int xAt, double threshold, double[] out, int outAt, int length);

  /** (x, z) = (z, z + θ (z − x)). */
  void advance(double[] x, int xAt, double[] z, int zAt, double theta, int length);
}
