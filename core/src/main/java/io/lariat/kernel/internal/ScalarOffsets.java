package io.lariat.kernel.internal;

/** The scalar twin of {@link SimdOffsets}. */
public final class ScalarOffsets implements OffsetKernels {
  @Override
  public double dot(double[] x, int xAt, double[] y, int yAt, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  @Override
  public void axpy(double a, double[] x, int xAt, double[] y, int yAt, int length) {
    for (int i = 0; i < length; i++) {
      y[yAt + i] += a * x[xAt + i];
    }
  }

  @Override
  public void combine(
      double a,
      double[] x,
      int xAt,
      double b,
      double[] y,
      int yAt,
      double[] out,
      int outAt,
      int length) {
    for (int i = 0; i < length; i++) {
      out[outAt + i] = a * x[xAt + i] + b * y[yAt + i];
    }
  }

  @Override
  public void multiply(
      double[] x, int xAt, double[] y, int yAt, double[] out, int outAt, int length) {
    for (int i = 0; i < length; i++) {
      out[outAt + i] = x[xAt + i] * y[yAt + i];
    }
  }

  @Override
  public void softThreshold(
      double[] x, int xAt, double threshold, double[] out, int outAt, int length) {
    for (int i = 0; i < length; i++) {
      out[outAt + i] = ScalarUpdates.shrink(x[xAt + i], threshold);
    }
  }

  @Override
  public void advance(double[] x, int xAt, double[] z, int zAt, double theta, int length) {
    for (int i = 0; i < length; i++) {
      double next = z[zAt + i];
      z[zAt + i] = next + theta * (next - x[xAt + i]);
      x[xAt + i] = next;
    }
  }
}
