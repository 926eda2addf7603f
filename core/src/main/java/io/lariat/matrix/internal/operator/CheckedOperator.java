package io.lariat.matrix.internal.operator;

import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.LinearOperator;

/** A linear operator whose arguments are checked before its products see them. */
abstract class CheckedOperator implements LinearOperator {
  final int rows;
  final int columns;

  CheckedOperator(long rows, long columns) {
    this.rows = size("rows", rows);
    this.columns = size("columns", columns);
  }

  private static int size(String side, long size) {
    Require.that(
        size > 0 && size < Integer.MAX_VALUE - 8, "an operator cannot have " + size + " " + side);
    return (int) size;
  }

  /** The pixels of an image. */
  static long pixels(int height, int width) {
    return (long) Require.positive("height", height) * Require.positive("width", width);
  }

  abstract void forward(double[] x, double[] out);

  abstract void backward(double[] y, double[] out);

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final void times(double[] x, double[] out) {
    check("x", x, columns, out, rows);
    forward(x, out);
  }

  @Override
  public final void transposeTimes(double[] y, double[] out) {
    check("y", y, rows, out, columns);
    backward(y, out);
  }

  private static void check(String name, double[] in, int inLength, double[] out, int outLength) {
    Require.length(name, in.length, inLength);
    Require.length("out", out.length, outLength);
    Require.that(in != out, "a product cannot overwrite its input");
  }
}
