package io.lariat.matrix.internal.operator;

import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.LinearOperator;

/** {@link LinearOperator#compose}. */
public final class Composition extends CheckedOperator {
  private final LinearOperator outer;
  private final LinearOperator inner;
  private final Buffers scratch = new Buffers();

  public Composition(LinearOperator outer, LinearOperator inner) {
    super(outer.rows(), inner.columns());
    Require.that(
        outer.columns() == inner.rows(),
        "the outer operator has "
            + outer.columns()
            + " columns, and the inner one "
            + inner.rows()
            + " rows");
    this.outer = Adjoints.checked(outer);
    this.inner = Adjoints.checked(inner);
  }

  @Override
  void forward(double[] x, double[] out) {
    double[] between = scratch.take(inner.rows());
    inner.times(x, between);
    outer.times(between, out);
    scratch.give(between);
  }

  @Override
  void backward(double[] y, double[] out) {
    double[] between = scratch.take(inner.rows());
    outer.transposeTimes(y, between);
    inner.transposeTimes(between, out);
    scratch.give(between);
  }
}
