package io.lariat.kernel.internal;

/** The scalar twin of {@link SimdVectors}. */
public final class ScalarVectors implements VectorKernels {
  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    // Two sums hide the latency of the additions.
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      even += x[i] * y[i];
      odd += x[i + 1] * y[i + 1];
    }
    return even + odd + (i < to ? x[i] * y[i] : 0);
  }

  @Override
  public void dot4(double[][] rows, int first, double[] y, int from, int to, double[] out) {
    for (int k = 0; k < 4; k++) {
      out[k] = dot(rows[first + k], y, from, to);
    }
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  @Override
  public void axpy4(double[] a, double[][] rows, int first, double[] y, int from, int to) {
    for (int k = 0; k < 4; k++) {
      axpy(a[k], rows[first + k], y, from, to);
    }
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  @Override
  public void multiply(double a, double[] x, double[] y, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * x[i] * y[i];
    }
  }

  @Override
  public void rotate(double c, double s, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      double u = x[i];
      x[i] = c * u + s * y[i];
      y[i] = c * y[i] - s * u;
    }
  }

  @Override
  public double sum(double[] x, int from, int to) {
    double sum = 0;
    double lost = 0;
    for (int i = from; i < to; i++) {
      double term = x[i] - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    return sum;
  }

  @Override
  public double weightedSquares(double[] w, double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += w[i] * x[i] * x[i];
    }
    return sum;
  }

  @Override
  public double weightedAbs(double[] w, double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += w[i] * Math.abs(x[i]);
    }
    return sum;
  }

  @Override
  public double sumAbs(double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.abs(x[i]);
    }
    return sum;
  }

  @Override
  public double maxAbs(double[] x, int from, int to) {
    double max = 0;
    for (int i = from; i < to; i++) {
      max = Math.max(max, Math.abs(x[i]));
    }
    return max;
  }
}
