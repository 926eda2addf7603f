package io.lariat.solver;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A rule for the momentum θ, driven by one number s that a restart puts back to its start.
 *
 * @param looksAhead whether the gradient is taken at the extrapolated point
 * @param start the first s
 * @param advance the next s
 * @param theta θ, from s and the next s
 */
record Momentum(
    boolean looksAhead, double start, DoubleUnaryOperator advance, DoubleBinaryOperator theta) {
  /** FISTA's rule, from a first s. */
  static Momentum fista(double start) {
    return new Momentum(
        true, start, s -> (1 + Math.sqrt(1 + 4 * s * s)) / 2, (s, next) -> (s - 1) / next);
  }
}
