package io.lariat.prox;

/**
 * A function g with a proximal map, convex unless it is a {@link FoldedPenalty}. The built-in ones
 * are immutable, and may be shared between threads. A matrix argument is held row by row in one
 * array.
 */
public interface ProximalOperator {
  /** g(x), or +∞ outside g's domain. */
  double value(double[] x);

  /** out = argmin_z g(z) + ‖z − x‖² / (2 step), for a step &gt; 0. {@code out} may be {@code x}. */
  void prox(double[] x, double step, double[] out);
}
