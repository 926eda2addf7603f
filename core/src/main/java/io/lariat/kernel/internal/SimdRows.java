package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Shape.LANES;
import static io.lariat.kernel.internal.Shape.ORDER;
import static io.lariat.kernel.internal.Shape.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.ADD;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link RowKernels} for doubles, in rows at least a vector long.
 *
 * <p>A row from each quarter of the range makes four steady streams, which the prefetcher can
 * follow. Rows are often short, so each costs little to start and to end: its last vector overlaps
 * the one before in place of a scalar tail.
 */
final class SimdRows implements RowKernels {
  private final int columns;
  private final RowKernels rest;

  SimdRows(int columns, RowKernels rest) {
    this.columns = columns;
    this.rest = rest;
  }

  @Override
  public void times(MemorySegment x, double[] b, double[] y, int from, int to) {
    long step = 8L * columns;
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
        s0 = u.fma(fromMemorySegment(SPECIES, x, x0 + 8L * j, ORDER), s0);
        s1 = u.fma(fromMemorySegment(SPECIES, x, x1 + 8L * j, ORDER), s1);
        s2 = u.fma(fromMemorySegment(SPECIES, x, x2 + 8L * j, ORDER), s2);
        s3 = u.fma(fromMemorySegment(SPECIES, x, x3 + 8L * j, ORDER), s3);
      }
      s0 = ending.fma(fromMemorySegment(SPECIES, x, x0 + 8L * tail, ORDER), s0);
      s1 = ending.fma(fromMemorySegment(SPECIES, x, x1 + 8L * tail, ORDER), s1);
      s2 = ending.fma(fromMemorySegment(SPECIES, x, x2 + 8L * tail, ORDER), s2);
      s3 = ending.fma(fromMemorySegment(SPECIES, x, x3 + 8L * tail, ORDER), s3);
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
    long step = 8L * columns;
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
        sum = v0.fma(fromMemorySegment(SPECIES, x, x0 + 8L * j, ORDER), sum);
        sum = v1.fma(fromMemorySegment(SPECIES, x, x1 + 8L * j, ORDER), sum);
        sum = v2.fma(fromMemorySegment(SPECIES, x, x2 + 8L * j, ORDER), sum);
        sum = v3.fma(fromMemorySegment(SPECIES, x, x3 + 8L * j, ORDER), sum);
        sum.intoArray(out, j);
      }
      ending = v0.fma(fromMemorySegment(SPECIES, x, x0 + 8L * tail, ORDER), ending);
      ending = v1.fma(fromMemorySegment(SPECIES, x, x1 + 8L * tail, ORDER), ending);
      ending = v2.fma(fromMemorySegment(SPECIES, x, x2 + 8L * tail, ORDER), ending);
      ending = v3.fma(fromMemorySegment(SPECIES, x, x3 + 8L * tail, ORDER), ending);
    }
    ending.intoArray(out, tail);
    rest.transposeTimes(x, first, last, v, from + 4 * quarter, to, out);
  }
}
