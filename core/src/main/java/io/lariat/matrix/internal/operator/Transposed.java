package io.lariat.matrix.internal.operator;

import io.lariat.matrix.LinearOperator;

/** {@link LinearOperator#transpose}. */
public final class Transposed extends CheckedOperator {
  private final LinearOperator a;

  public Transposed(LinearOperator a) {
    super(a.columns(), a.rows());
    this.a = Adjoints.checked(a);
  }

  @Override
  void forward(double[] x, double[] out) {
    a.transposeTimes(x, out);
  }

  @Override
  void backward(double[] y, double[] out) {
    a.times(y, out);
  }

  @Override
  public double normBound() {
    return a.normBound();
  }
}
