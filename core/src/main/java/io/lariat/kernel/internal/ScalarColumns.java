package io.lariat.kernel.internal;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;

/**
 * The scalar twin of the column kernels. It also serves matrices in row order.
 *
 * @param floats whether entries are floats
 * @param step the distance from one row of a column to the next, in bytes
 */
public record ScalarColumns(boolean floats, long step) implements ColumnKernels {
  public double entry(MemorySegment x, long column, int row) {
    long at = column + row * step;
    return floats ? x.get(JAVA_FLOAT_UNALIGNED, at) : x.get(JAVA_DOUBLE_UNALIGNED, at);
  }

  @Override
  public void dot4(
      MemorySegment x, long[] columns, int first, double[] v, int from, int to, double[] out) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = from; i < to; i++) {
      s0 += entry(x, columns[first], i) * v[i];
      s1 += entry(x, columns[first + 1], i) * v[i];
      s2 += entry(x, columns[first + 2], i) * v[i];
      s3 += entry(x, columns[first + 3], i) * v[i];
    }
    out[first] += s0;
    out[first + 1] += s1;
    out[first + 2] += s2;
    out[first + 3] += s3;
  }

  @Override
  public void axpy4(
      MemorySegment x, long[] columns, int first, double[] a, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      double sum = y[i];
      for (int j = first; j < first + 4; j++) {
        sum += entry(x, columns[j], i) * a[j];
      }
      y[i] = sum;
    }
  }

  @Override
  public double dot(MemorySegment x, long column, double centre, double[] v, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (entry(x, column, i) - centre) * v[i];
    }
    return sum;
  }

  @Override
  public void axpy(
      MemorySegment x, long column, double centre, double a, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * (entry(x, column, i) - centre);
    }
  }

  @Override
  public void read(MemorySegment x, long column, double centre, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] = entry(x, column, i) - centre;
    }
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
    for (int i = from; i < to; i++) {
      panel.set(
          JAVA_DOUBLE_UNALIGNED, at + 8L * (i - from), scales[i] * (entry(x, column, i) - centre));
    }
  }
}
