package io.lariat.matrix.internal.operator;

/** {@link LinearOperator#identity}. */
public final class Identity extends CheckedOperator {

  public Identity(int size) {
    super(size, size);
  }

  @Override
  void forward(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, rows);
  }

  @Override
  void backward(double[] y, double[] out) {
    forward(y, out);
  }

  @Override
  public double normBound() {
    return 1;
  }
}
