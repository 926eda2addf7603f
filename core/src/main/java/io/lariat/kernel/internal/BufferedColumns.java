package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Scalar {@link ColumnKernels} for contiguous columns, which copy a piece at a time to the heap. A
 * bulk copy is fast from the first call, while reading native memory entry by entry is slow until
 * C2 has compiled it.
 */
final class BufferedColumns implements ColumnKernels {
  private static final int PIECE = 512;

  // Plain arrays, so that a thread that outlives this library does not keep it loaded.
  private static final ThreadLocal<double[]> DOUBLES = new ThreadLocal<>();
  private static final ThreadLocal<float[]> FLOATS = new ThreadLocal<>();

  private final boolean floats;

  BufferedColumns(boolean floats) {
    this.floats = floats;
  }

  /** This thread's buffer, filled with the entries from a row on. */
  private double[] load(MemorySegment x, long column, int row, int count) {
    double[] buffer = DOUBLES.get();
    if (buffer == null) {
      buffer = new double[PIECE];
      DOUBLES.set(buffer);
      FLOATS.set(new float[PIECE]);
    }
    if (floats) {
      float[] narrow = FLOATS.get();
      MemorySegment.copy(x, ValueLayout.JAVA_FLOAT_UNALIGNED, column + 4L * row, narrow, 0, count);
      for (int i = 0; i < count; i++) {
        buffer[i] = narrow[i];
      }
    } else {
      MemorySegment.copy(x, ValueLayout.JAVA_DOUBLE_UNALIGNED, column + 8L * row, buffer, 0, count);
    }
    return buffer;
  }

  @Override
  public void dot4(
      MemorySegment x, long[] columns, int first, double[] v, int from, int to, double[] out) {
    for (int j = first; j < first + 4; j++) {
      out[j] += dot(x, columns[j], 0, v, from, to);
    }
  }

  @Override
  public void axpy4(
      MemorySegment x, long[] columns, int first, double[] a, double[] y, int from, int to) {
    for (int j = first; j < first + 4; j++) {
      axpy(x, columns[j], 0, a[j], y, from, to);
    }
  }

  @Override
  public double dot(MemorySegment x, long column, double centre, double[] v, int from, int to) {
    double sum = 0;
    for (int row = from, count; row < to; row += count) {
      count = Math.min(PIECE, to - row);
      sum += dotPiece(load(x, column, row, count), centre, v, row, count);
    }
    return sum;
  }

  private static double dotPiece(double[] piece, double centre, double[] v, int row, int count) {
    // Four sums hide the latency of the additions.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      s0 += (piece[i] - centre) * v[row + i];
      s1 += (piece[i + 1] - centre) * v[row + i + 1];
      s2 += (piece[i + 2] - centre) * v[row + i + 2];
      s3 += (piece[i + 3] - centre) * v[row + i + 3];
    }
    for (; i < count; i++) {
      s0 += (piece[i] - centre) * v[row + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void axpy(
      MemorySegment x, long column, double centre, double a, double[] y, int from, int to) {
    for (int row = from, count; row < to; row += count) {
      count = Math.min(PIECE, to - row);
      axpyPiece(load(x, column, row, count), centre, a, y, row, count);
    }
  }

  private static void axpyPiece(
      double[] piece, double centre, double a, double[] y, int row, int count) {
    for (int i = 0; i < count; i++) {
      y[row + i] += a * (piece[i] - centre);
    }
  }

  @Override
  public void read(MemorySegment x, long column, double centre, int from, int to, double[] out) {
    for (int row = from, count; row < to; row += count) {
      count = Math.min(PIECE, to - row);
      System.arraycopy(centred(load(x, column, row, count), centre, count), 0, out, row, count);
    }
  }

  private static double[] centred(double[] piece, double centre, int count) {
    for (int i = 0; i < count; i++) {
      piece[i] -= centre;
    }
    return piece;
  }

  @Override
  public void pack(
      MemorySegment x,
      long column,
      double centre,
      double[] scales,
      int from,
      int to,
      MemorySegment panel,
      long at) {
    for (int row = from, count; row < to; row += count) {
      count = Math.min(PIECE, to - row);
      double[] piece = scaled(load(x, column, row, count), centre, scales, row, count);
      MemorySegment.copy(
          piece, 0, panel, ValueLayout.JAVA_DOUBLE_UNALIGNED, at + 8L * (row - from), count);
    }
  }

  private static double[] scaled(
      double[] piece, double centre, double[] scales, int row, int count) {
    for (int i = 0; i < count; i++) {
      piece[i] = scales[row + i] * (piece[i] - centre);
    }
    return piece;
  }
}
