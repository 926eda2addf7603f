package io.lariat.loss.internal;

import io.lariat.loss.SmoothFunction;

/** A smooth function that is a sum over rows, as a stochastic method needs. */
public interface RowSum extends SmoothFunction {
  int rows();

  /**
   * The part of ∇f(x) from some runs of rows. Run r is from {@code runs[2r]} to {@code runs[2r +
   * 1]}.
   */
  void partialGradient(double[] x, int[] runs, int count, double[] gradient);

  /** Follows x, as {@link Coordinates#of} does. */
  Coordinates coordinates(double[] x);
}
