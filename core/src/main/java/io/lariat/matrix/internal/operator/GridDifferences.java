package io.lariat.matrix.internal.operator;

import static io.lariat.kernel.internal.Dispatch.OFFSETS;

import java.util.Arrays;

/** {@link LinearOperator#differences(int, int)}. It goes row by row, to read each entry once. */
public final class GridDifferences extends CheckedOperator {
  private final int width;

  public GridDifferences(int height, int width) {
    super(2 * pixels(height, width), pixels(height, width));
    this.width = width;
  }

  @Override
  void forward(double[] x, double[] out) {
    for (int at = 0; at < columns; at += width) {
      if (at + width < columns) {
        OFFSETS.combine(1, x, at + width, -1, x, at, out, at, width);
      } else {
        Arrays.fill(out, at, columns, 0);
      }
      OFFSETS.combine(1, x, at + 1, -1, x, at, out, columns + at, width - 1);
      out[columns + at + width - 1] = 0;
    }
  }

  @Override
  void backward(double[] y, double[] out) {
    for (int at = 0; at < columns; at += width) {
      transposeRow(y, at, out, at);
    }
  }

  /** Writes the row of the transpose times y that starts at a pixel, to a place in an array. */
  public void transposeRow(double[] y, int at, double[] out, int outAt) {
    int across = columns + at;
    out[outAt] = width > 1 ? -y[across] : 0;
    if (width > 1) {
      OFFSETS.combine(1, y, across, -1, y, across + 1, out, outAt + 1, width - 2);
      out[outAt + width - 1] = y[across + width - 2];
    }
    if (at > 0) {
      OFFSETS.axpy(1, y, at - width, out, outAt, width);
    }
    if (at + width < columns) {
      OFFSETS.axpy(-1, y, at, out, outAt, width);
    }
  }

  @Override
  public double normBound() {
    return Math.sqrt(8);
  }
}
