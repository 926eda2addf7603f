package io.lariat.prox;

/**
 * A function g with a proximal map, convex unless {@link #isConvex} denies it. The built-in ones
 * are immutable, and may be shared between threads. A matrix argument is held row by row in one
 * array.
 */
public interface ProximalOperator {
  /** g(x), or +∞ outside g's domain. */
  double value(double[] x);

  /** out = argmin_z g(z) + ‖z − x‖² / (2 step), for a step &gt; 0. {@code out} may be {@code x}. */
  void prox(double[] x, double step, double[] out);

  /**
   * {@link #prox}, which returns g(out). Override it where the two share their work, as a spectral
   * operator's do.
   */
  default double proxAndValue(double[] x, double step, double[] out) {
    prox(x, step, out);
    return value(out);
  }

  /** Whether g is convex, as it is by default. If not, a method finds only a stationary point. */
  default boolean isConvex() {
    return true;
  }
}
