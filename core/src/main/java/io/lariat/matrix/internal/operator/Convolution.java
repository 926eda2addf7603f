package io.lariat.matrix.internal.operator;

import static io.lariat.kernel.internal.Dispatch.OFFSETS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import java.util.Arrays;

/** {@link LinearOperator#convolution(int, int, double[][])}, by direct sums. */
public final class Convolution extends CheckedOperator {
  /** So many entries of the result stay in the first cache while every tap is added to them. */
  private static final int RUN = 1024;

  private final int height;
  private final int width;
  private final double[][] kernel;

  public Convolution(int height, int width, double[][] kernel) {
    super(pixels(height, width), pixels(height, width));
    Require.that(kernel.length > 0 && kernel[0].length > 0, "the kernel is empty");
    this.height = height;
    this.width = width;
    this.kernel = new double[kernel.length][];
    for (int a = 0; a < kernel.length; a++) {
      Require.length("row " + a + " of the kernel", kernel[a].length, kernel[0].length);
      this.kernel[a] = Require.finite("kernel[" + a + "]", kernel[a].clone());
    }
  }

  @Override
  void forward(double[] x, double[] out) {
    convolve(x, 1, out);
  }

  @Override
  void backward(double[] y, double[] out) {
    convolve(y, -1, out);
  }

  @Override
  public double normBound() {
    // Young's inequality. It is nearly exact for a kernel with no negative entry.
    return Arrays.stream(kernel).mapToDouble(Kernels::l1Norm).sum();
  }

  /** A direction of −1 turns the kernel about its middle, which gives the transpose. */
  private void convolve(double[] in, int direction, double[] out) {
    for (int row = 0; row < height; row++) {
      for (int from = 0, to; from < width; from = to) {
        to = from + Math.min(RUN, width - from);
        Arrays.fill(out, row * width + from, row * width + to, 0);
        for (int a = 0; a < kernel.length; a++) {
          int source = row + direction * ((kernel.length - 1) / 2 - a);
          if (source >= 0 && source < height) {
            addTaps(kernel[a], direction, in, source * width, out, row * width, from, to);
          }
        }
      }
    }
  }

  /**
   * Adds one row of the input, convolved with one of the kernel, to a range of a row of the result.
   */
  private void addTaps(
      double[] taps,
      int direction,
      double[] in,
      int inAt,
      double[] out,
      int outAt,
      int from,
      int to) {
    for (int b = 0; b < taps.length; b++) {
      int shift = direction * ((taps.length - 1) / 2 - b);
      int first = Math.max(from, -shift);
      int end = Math.min(to, width - shift);
      if (first < end && taps[b] != 0) {
        OFFSETS.axpy(taps[b], in, inAt + first + shift, out, outAt + first, end - first);
      }
    }
  }
}
