package io.lariat.kernel.internal;

/** The scalar twin of {@link SimdUpdates}. */
public final class ScalarUpdates implements UpdateKernels {
  /** sign(x) max(|x| − threshold, 0). */
  public static double shrink(double x, double threshold) {
    return x - clamp(x, -threshold, threshold);
  }

  /** Unlike {@link Math#clamp}, this spends nothing on checks or on the sign of zero. */
  public static double clamp(double x, double lower, double upper) {
    return x < lower ? lower : x > upper ? upper : x;
  }

  /** (x + √(x² + 4t)) / 2, without cancellation for negative x. */
  public static double barrier(double x, double t) {
    double larger = (Math.abs(x) + Math.sqrt(x * x + 4 * t)) / 2;
    return x < 0 ? t / larger : larger;
  }

  @Override
  public void softThreshold(
      double[] x, double threshold, double factor, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = factor * shrink(x[i], threshold);
    }
  }

  @Override
  public void softThreshold(
      double[] x, double threshold, double[] weights, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = shrink(x[i], threshold * weights[i]);
    }
  }

  @Override
  public void clip(
      double[] x, double shift, double lower, double upper, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = clamp(x[i] - shift, lower, upper);
    }
  }

  @Override
  public void clip(double[] x, double[] lower, double[] upper, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = clamp(x[i], lower[i], upper[i]);
    }
  }

  @Override
  public void logBarrier(double[] x, double t, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = barrier(x[i], t);
    }
  }

  @Override
  public void momentum(double[] x, double theta, double[] previous, int from, int to) {
    for (int i = from; i < to; i++) {
      previous[i] = x[i] + theta * (x[i] - previous[i]);
    }
  }

  @Override
  public void proximalStep(
      double[] x,
      double[] z,
      double[] g,
      double step,
      double threshold,
      double theta,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double next = shrink(z[i] - step * g[i], threshold);
      z[i] = next + theta * (next - x[i]);
      x[i] = next;
    }
  }

  @Override
  public void sgd(
      double[] x, double[] g, double[] velocity, double momentum, double rate, int from, int to) {
    for (int i = from; i < to; i++) {
      velocity[i] = momentum * velocity[i] + g[i];
      x[i] -= rate * velocity[i];
    }
  }

  @Override
  public void adaptive(
      double[] x,
      double[] direction,
      double[] g,
      double[] u,
      double keep,
      double gain,
      double rate,
      double epsilon,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      u[i] = keep * u[i] + gain * g[i] * g[i];
      x[i] -= rate * direction[i] / (Math.sqrt(u[i]) + epsilon);
    }
  }
}
