package io.lariat.prox;

/** An operator that is a sum over coordinates, as coordinate descent needs. */
public interface Separable extends ProximalOperator {
  /** The prox of one coordinate's term. */
  double prox(int index, double x, double step);

  @Override
  default void prox(double[] x, double step, double[] out) {
    for (int j = 0, n = Operands.check(x, step, out); j < n; j++) {
      out[j] = prox(j, x[j], step);
    }
  }
}
