package io.lariat.kernel.internal;

/** Level-one linear algebra over a range of heap arrays. An output may be one of the inputs. */
public interface VectorKernels {
  double dot(double[] x, double[] y, int from, int to);

  /** out[k] = rows[first + k] · y, for k from 0 to 3. */
  void dot4(double[][] rows, int first, double[] y, int from, int to, double[] out);

  /** y += a x. */
  void axpy(double a, double[] x, double[] y, int from, int to);

  /** y += Σ a[k] rows[first + k], for k from 0 to 3. */
  void axpy4(double[] a, double[][] rows, int first, double[] y, int from, int to);

  /** out = a x + b y. */
  void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to);

  /** out = a x ∘ y. */
  void multiply(double a, double[] x, double[] y, double[] out, int from, int to);

  /** (x, y) = (c x + s y, c y − s x). */
  void rotate(double c, double s, double[] x, double[] y, int from, int to);

  /**
   * Compensated, since an intercept's gradient adds many equal terms whose errors do not cancel.
   */
  double sum(double[] x, int from, int to);

  /** Σ w x². */
  double weightedSquares(double[] w, double[] x, int from, int to);

  /** Σ w |x|. */
  double weightedAbs(double[] w, double[] x, int from, int to);

  double sumAbs(double[] x, int from, int to);

  double maxAbs(double[] x, int from, int to);
}
