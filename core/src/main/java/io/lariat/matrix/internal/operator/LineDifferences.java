package io.lariat.matrix.internal.operator;

import static io.lariat.kernel.internal.Dispatch.OFFSETS;

/** {@link LinearOperator#differences(int)}. */
public final class LineDifferences extends CheckedOperator {

  public LineDifferences(int size) {
    super(size - 1L, size);
  }

  @Override
  void forward(double[] x, double[] out) {
    OFFSETS.combine(1, x, 1, -1, x, 0, out, 0, rows);
  }

  @Override
  void backward(double[] y, double[] out) {
    out[0] = -y[0];
    OFFSETS.combine(1, y, 0, -1, y, 1, out, 1, rows - 1);
    out[rows] = y[rows - 1];
  }

  @Override
  public double normBound() {
    return 2;
  }
}
