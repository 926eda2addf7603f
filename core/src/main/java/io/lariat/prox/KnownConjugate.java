package io.lariat.prox;

/** An operator whose conjugate g*(v) = sup_x v·x − g(x) is known, so that it has a duality gap. */
public interface KnownConjugate extends ProximalOperator {
  /** g*(v), which may be +∞. */
  double conjugate(double[] v);

  /** The largest s in [0, 1] at which g*(s v) is finite. By default it is 1. */
  default double feasibleScale(double[] v) {
    return 1;
  }
}
