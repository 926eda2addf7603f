package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Shape.LANES;
import static io.lariat.kernel.internal.Shape.ORDER;
import static io.lariat.kernel.internal.Shape.SPECIES;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.ADD;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** {@link ColumnKernels} for contiguous doubles. */
final class SimdColumns implements ColumnKernels {
  private static final ScalarColumns TAIL = new ScalarColumns(false, Double.BYTES);

  @Override
  public void dot4(
      MemorySegment x, long[] columns, int first, double[] v, int from, int to, double[] out) {
    long x0 = columns[first];
    long x1 = columns[first + 1];
    long x2 = columns[first + 2];
    long x3 = columns[first + 3];
    DoubleVector s0 = broadcast(SPECIES, 0);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      DoubleVector u = fromArray(SPECIES, v, i);
      s0 = fromMemorySegment(SPECIES, x, x0 + 8L * i, ORDER).fma(u, s0);
      s1 = fromMemorySegment(SPECIES, x, x1 + 8L * i, ORDER).fma(u, s1);
      s2 = fromMemorySegment(SPECIES, x, x2 + 8L * i, ORDER).fma(u, s2);
      s3 = fromMemorySegment(SPECIES, x, x3 + 8L * i, ORDER).fma(u, s3);
    }
    out[first] += s0.reduceLanes(ADD);
    out[first + 1] += s1.reduceLanes(ADD);
    out[first + 2] += s2.reduceLanes(ADD);
    out[first + 3] += s3.reduceLanes(ADD);
    TAIL.dot4(x, columns, first, v, end, to, out);
  }

  @Override
  public void dot4Centred(
      MemorySegment x,
      long[] columns,
      double[] centres,
      int first,
      double[] v,
      int from,
      int to,
      double[] out) {
    long x0 = columns[first];
    long x1 = columns[first + 1];
    long x2 = columns[first + 2];
    long x3 = columns[first + 3];
    DoubleVector c0 = broadcast(SPECIES, centres[first]);
    DoubleVector c1 = broadcast(SPECIES, centres[first + 1]);
    DoubleVector c2 = broadcast(SPECIES, centres[first + 2]);
    DoubleVector c3 = broadcast(SPECIES, centres[first + 3]);
    DoubleVector s0 = broadcast(SPECIES, 0);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      DoubleVector u = fromArray(SPECIES, v, i);
      s0 = fromMemorySegment(SPECIES, x, x0 + 8L * i, ORDER).sub(c0).fma(u, s0);
      s1 = fromMemorySegment(SPECIES, x, x1 + 8L * i, ORDER).sub(c1).fma(u, s1);
      s2 = fromMemorySegment(SPECIES, x, x2 + 8L * i, ORDER).sub(c2).fma(u, s2);
      s3 = fromMemorySegment(SPECIES, x, x3 + 8L * i, ORDER).sub(c3).fma(u, s3);
    }
    out[first] += s0.reduceLanes(ADD);
    out[first + 1] += s1.reduceLanes(ADD);
    out[first + 2] += s2.reduceLanes(ADD);
    out[first + 3] += s3.reduceLanes(ADD);
    if (end < to) {
      TAIL.dot4Centred(x, columns, centres, first, v, end, to, out);
    }
  }

  @Override
  public void dot4Twice(
      MemorySegment x,
      long[] columns,
      int first,
      double[] u,
      double[] v,
      int from,
      int to,
      double[] outU,
      double[] outV) {
    long x0 = columns[first];
    long x1 = columns[first + 1];
    long x2 = columns[first + 2];
    long x3 = columns[first + 3];
    DoubleVector u0 = broadcast(SPECIES, 0);
    DoubleVector u1 = u0;
    DoubleVector u2 = u0;
    DoubleVector u3 = u0;
    DoubleVector v0 = u0;
    DoubleVector v1 = u0;
    DoubleVector v2 = u0;
    DoubleVector v3 = u0;
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      DoubleVector a = fromArray(SPECIES, u, i);
      DoubleVector b = fromArray(SPECIES, v, i);
      DoubleVector z = fromMemorySegment(SPECIES, x, x0 + 8L * i, ORDER);
      u0 = z.fma(a, u0);
      v0 = z.fma(b, v0);
      z = fromMemorySegment(SPECIES, x, x1 + 8L * i, ORDER);
      u1 = z.fma(a, u1);
      v1 = z.fma(b, v1);
      z = fromMemorySegment(SPECIES, x, x2 + 8L * i, ORDER);
      u2 = z.fma(a, u2);
      v2 = z.fma(b, v2);
      z = fromMemorySegment(SPECIES, x, x3 + 8L * i, ORDER);
      u3 = z.fma(a, u3);
      v3 = z.fma(b, v3);
    }
    outU[first] += u0.reduceLanes(ADD);
    outU[first + 1] += u1.reduceLanes(ADD);
    outU[first + 2] += u2.reduceLanes(ADD);
    outU[first + 3] += u3.reduceLanes(ADD);
    outV[first] += v0.reduceLanes(ADD);
    outV[first + 1] += v1.reduceLanes(ADD);
    outV[first + 2] += v2.reduceLanes(ADD);
    outV[first + 3] += v3.reduceLanes(ADD);
    TAIL.dot4Twice(x, columns, first, u, v, end, to, outU, outV);
  }

  @Override
  public void axpy4(
      MemorySegment x, long[] columns, int first, double[] a, double[] y, int from, int to) {
    long x0 = columns[first];
    long x1 = columns[first + 1];
    long x2 = columns[first + 2];
    long x3 = columns[first + 3];
    DoubleVector a0 = broadcast(SPECIES, a[first]);
    DoubleVector a1 = broadcast(SPECIES, a[first + 1]);
    DoubleVector a2 = broadcast(SPECIES, a[first + 2]);
    DoubleVector a3 = broadcast(SPECIES, a[first + 3]);
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      DoubleVector sum =
          fromMemorySegment(SPECIES, x, x0 + 8L * i, ORDER).fma(a0, fromArray(SPECIES, y, i));
      sum = fromMemorySegment(SPECIES, x, x1 + 8L * i, ORDER).fma(a1, sum);
      sum = fromMemorySegment(SPECIES, x, x2 + 8L * i, ORDER).fma(a2, sum);
      fromMemorySegment(SPECIES, x, x3 + 8L * i, ORDER).fma(a3, sum).intoArray(y, i);
    }
    TAIL.axpy4(x, columns, first, a, y, end, to);
  }

  @Override
  public void dot12(
      MemorySegment x, long[] columns, int first, double[] v, int from, double[] out) {
    SimdSlabs.dot12(x, columns, first, v, from, out);
  }

  @Override
  public void axpy12(MemorySegment x, long[] columns, int first, double[] a, double[] y, int from) {
    SimdSlabs.axpy12(x, columns, first, a, y, from);
  }

  @Override
  public double dot(MemorySegment x, long column, double centre, double[] v, int from, int to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      sum =
          fromMemorySegment(SPECIES, x, column + 8L * i, ORDER)
              .sub(centre)
              .fma(fromArray(SPECIES, v, i), sum);
    }
    return sum.reduceLanes(ADD) + TAIL.dot(x, column, centre, v, end, to);
  }

  @Override
  public void axpy(
      MemorySegment x, long column, double centre, double a, double[] y, int from, int to) {
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      fromMemorySegment(SPECIES, x, column + 8L * i, ORDER)
          .sub(centre)
          .fma(broadcast(SPECIES, a), fromArray(SPECIES, y, i))
          .intoArray(y, i);
    }
    TAIL.axpy(x, column, centre, a, y, end, to);
  }

  @Override
  public void read(MemorySegment x, long column, double centre, int from, int to, double[] out) {
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      fromMemorySegment(SPECIES, x, column + 8L * i, ORDER).sub(centre).intoArray(out, i);
    }
    for (int i = end; i < to; i++) {
      out[i] = x.get(JAVA_DOUBLE_UNALIGNED, column + 8L * i) - centre;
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
    int end = to - (to - from) % LANES;
    long origin = at - 8L * from;
    for (int i = from; i < end; i += LANES) {
      fromMemorySegment(SPECIES, x, column + 8L * i, ORDER)
          .sub(centre)
          .mul(fromArray(SPECIES, scales, i))
          .intoMemorySegment(panel, origin + 8L * i, ORDER);
    }
    TAIL.pack(x, column, centre, scales, end, to, panel, origin + 8L * end);
  }
}
