package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Shape.LANES;
import static io.lariat.kernel.internal.Shape.ORDER;
import static io.lariat.kernel.internal.Shape.SPECIES;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.F2D;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ColumnKernels} for contiguous floats, widened as they are loaded. The loops repeat those
 * of {@link SimdColumns} on purpose: a load that the JIT cannot resolve would box every vector.
 */
final class SimdFloatColumns implements ColumnKernels {
  private static final ScalarColumns TAIL = new ScalarColumns(true, Float.BYTES);
  static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(LANES * Float.SIZE));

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
      s0 = u.fma(fromMemorySegment(HALF, x, x0 + 4L * i, ORDER).convertShape(F2D, SPECIES, 0), s0);
      s1 = u.fma(fromMemorySegment(HALF, x, x1 + 4L * i, ORDER).convertShape(F2D, SPECIES, 0), s1);
      s2 = u.fma(fromMemorySegment(HALF, x, x2 + 4L * i, ORDER).convertShape(F2D, SPECIES, 0), s2);
      s3 = u.fma(fromMemorySegment(HALF, x, x3 + 4L * i, ORDER).convertShape(F2D, SPECIES, 0), s3);
    }
    out[first] += s0.reduceLanes(ADD);
    out[first + 1] += s1.reduceLanes(ADD);
    out[first + 2] += s2.reduceLanes(ADD);
    out[first + 3] += s3.reduceLanes(ADD);
    TAIL.dot4(x, columns, first, v, end, to, out);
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
          a0.fma(
              fromMemorySegment(HALF, x, x0 + 4L * i, ORDER).convertShape(F2D, SPECIES, 0),
              fromArray(SPECIES, y, i));
      sum =
          a1.fma(fromMemorySegment(HALF, x, x1 + 4L * i, ORDER).convertShape(F2D, SPECIES, 0), sum);
      sum =
          a2.fma(fromMemorySegment(HALF, x, x2 + 4L * i, ORDER).convertShape(F2D, SPECIES, 0), sum);
      a3.fma(fromMemorySegment(HALF, x, x3 + 4L * i, ORDER).convertShape(F2D, SPECIES, 0), sum)
          .intoArray(y, i);
    }
    TAIL.axpy4(x, columns, first, a, y, end, to);
  }

  @Override
  public void dot12(
      MemorySegment x, long[] columns, int first, double[] v, int from, double[] out) {
    SimdFloatSlabs.dot12(x, columns, first, v, from, out);
  }

  @Override
  public void axpy12(MemorySegment x, long[] columns, int first, double[] a, double[] y, int from) {
    SimdFloatSlabs.axpy12(x, columns, first, a, y, from);
  }

  @Override
  public double dot(MemorySegment x, long column, double centre, double[] v, int from, int to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      sum =
          ((DoubleVector)
                  fromMemorySegment(HALF, x, column + 4L * i, ORDER).convertShape(F2D, SPECIES, 0))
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
      ((DoubleVector)
              fromMemorySegment(HALF, x, column + 4L * i, ORDER).convertShape(F2D, SPECIES, 0))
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
      ((DoubleVector)
              fromMemorySegment(HALF, x, column + 4L * i, ORDER).convertShape(F2D, SPECIES, 0))
          .sub(centre)
          .intoArray(out, i);
    }
    for (int i = end; i < to; i++) {
      out[i] = x.get(JAVA_FLOAT_UNALIGNED, column + 4L * i) - centre;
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
      ((DoubleVector)
              fromMemorySegment(HALF, x, column + 4L * i, ORDER).convertShape(F2D, SPECIES, 0))
          .sub(centre)
          .mul(fromArray(SPECIES, scales, i))
          .intoMemorySegment(panel, origin + 8L * i, ORDER);
    }
    TAIL.pack(x, column, centre, scales, end, to, panel, origin + 8L * end);
  }
}
