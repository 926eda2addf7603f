package io.lariat.prox;

/**
 * An operator whose conjugate is the indicator of a set: a norm, or one restricted to a cone. To
 * give a norm of your own a duality gap, implement this and {@link #feasibleScale}.
 */
public interface Norm extends KnownConjugate {
  /** The largest s in [0, 1] at which the dual norm of s v is at most 1. */
  @Override
  double feasibleScale(double[] v);

  @Override
  default double conjugate(double[] v) {
    return Operands.indicator(feasibleScale(v) >= 1 - Operands.SLACK);
  }
}
