package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Shape.LANES;
import static io.lariat.kernel.internal.Shape.ORDER;
import static io.lariat.kernel.internal.Shape.SPECIES;
import static io.lariat.kernel.internal.SimdFloatColumns.HALF;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.F2D;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** {@link SimdRows} for floats, widened as they are loaded. */
final class SimdFloatRows implements RowKernels {
  private final int columns;
  private final RowKernels rest;

  SimdFloatRows(int columns, RowKernels rest) {
    this.columns = columns;
    this.rest = rest;
  }

  @Override
  public void times(MemorySegment x, double[] b, double[] y, int from, int to) {
    long step = 4L * columns;
    int quarter = (to - from) / 4;
    int tail = columns - LANES;
    DoubleVector ending =
        fromArray(SPECIES, b, tail)
            .blend(broadcast(SPECIES, 0), SPECIES.indexInRange(0, Math.floorMod(-columns, LANES)));
    for (int i = from; i < from + quarter; i++) {
      long x0 = i * step;
      long x1 = (i + quarter) * step;
      long x2 = (i + 2 * quarter) * step;
      long x3 = (i + 3 * quarter) * step;
      DoubleVector s0 = broadcast(SPECIES, 0);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      DoubleVector s3 = s0;
      for (int j = 0; j < tail; j += LANES) {
        DoubleVector u = fromArray(SPECIES, b, j);
        s0 =
            u.fma(fromMemorySegment(HALF, x, x0 + 4L * j, ORDER).convertShape(F2D, SPECIES, 0), s0);
        s1 =
            u.fma(fromMemorySegment(HALF, x, x1 + 4L * j, ORDER).convertShape(F2D, SPECIES, 0), s1);
        s2 =
            u.fma(fromMemorySegment(HALF, x, x2 + 4L * j, ORDER).convertShape(F2D, SPECIES, 0), s2);
        s3 =
            u.fma(fromMemorySegment(HALF, x, x3 + 4L * j, ORDER).convertShape(F2D, SPECIES, 0), s3);
      }
      s0 =
          ending.fma(
              fromMemorySegment(HALF, x, x0 + 4L * tail, ORDER).convertShape(F2D, SPECIES, 0), s0);
      s1 =
          ending.fma(
              fromMemorySegment(HALF, x, x1 + 4L * tail, ORDER).convertShape(F2D, SPECIES, 0), s1);
      s2 =
          ending.fma(
              fromMemorySegment(HALF, x, x2 + 4L * tail, ORDER).convertShape(F2D, SPECIES, 0), s2);
      s3 =
          ending.fma(
              fromMemorySegment(HALF, x, x3 + 4L * tail, ORDER).convertShape(F2D, SPECIES, 0), s3);
      y[i] += s0.reduceLanes(ADD);
      y[i + quarter] += s1.reduceLanes(ADD);
      y[i + 2 * quarter] += s2.reduceLanes(ADD);
      y[i + 3 * quarter] += s3.reduceLanes(ADD);
    }
    rest.times(x, b, y, from + 4 * quarter, to);
  }

  @Override
  public void transposeTimes(
      MemorySegment x, int first, int last, double[] v, int from, int to, double[] out) {
    if (last - first < LANES) {
      rest.transposeTimes(x, first, last, v, from, to, out);
      return;
    }
    long step = 4L * columns;
    int quarter = (to - from) / 4;
    int tail = last - LANES;
    // The lanes that overlap take the same steps here as in the inner loop, and end equal.
    DoubleVector ending = fromArray(SPECIES, out, tail);
    for (int i = from; i < from + quarter; i++) {
      long x0 = i * step;
      long x1 = (i + quarter) * step;
      long x2 = (i + 2 * quarter) * step;
      long x3 = (i + 3 * quarter) * step;
      DoubleVector v0 = broadcast(SPECIES, v[i]);
      DoubleVector v1 = broadcast(SPECIES, v[i + quarter]);
      DoubleVector v2 = broadcast(SPECIES, v[i + 2 * quarter]);
      DoubleVector v3 = broadcast(SPECIES, v[i + 3 * quarter]);
      for (int j = first; j < tail; j += LANES) {
        DoubleVector sum = fromArray(SPECIES, out, j);
        sum =
            v0.fma(
                fromMemorySegment(HALF, x, x0 + 4L * j, ORDER).convertShape(F2D, SPECIES, 0), sum);
        sum =
            v1.fma(
                fromMemorySegment(HALF, x, x1 + 4L * j, ORDER).convertShape(F2D, SPECIES, 0), sum);
        sum =
            v2.fma(
                fromMemorySegment(HALF, x, x2 + 4L * j, ORDER).convertShape(F2D, SPECIES, 0), sum);
        sum =
            v3.fma(
                fromMemorySegment(HALF, x, x3 + 4L * j, ORDER).convertShape(F2D, SPECIES, 0), sum);
        sum.intoArray(out, j);
      }
      ending =
          v0.fma(
              fromMemorySegment(HALF, x, x0 + 4L * tail, ORDER).convertShape(F2D, SPECIES, 0),
              ending);
      ending =
          v1.fma(
              fromMemorySegment(HALF, x, x1 + 4L * tail, ORDER).convertShape(F2D, SPECIES, 0),
              ending);
      ending =
          v2.fma(
              fromMemorySegment(HALF, x, x2 + 4L * tail, ORDER).convertShape(F2D, SPECIES, 0),
              ending);
      ending =
          v3.fma(
              fromMemorySegment(HALF, x, x3 + 4L * tail, ORDER).convertShape(F2D, SPECIES, 0),
              ending);
    }
    ending.intoArray(out, tail);
    rest.transposeTimes(x, first, last, v, from + 4 * quarter, to, out);
  }
}
