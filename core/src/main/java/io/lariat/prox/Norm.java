package io.lariat.prox;

/** An operator whose conjugate is the indicator of a set: a norm, or one restricted to a cone. */
interface Norm extends KnownConjugate {
  @Override
  default double conjugate(double[] v) {
    return Operands.indicator(feasibleScale(v) >= 1 - Operands.SLACK);
  }
}
