package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.ColumnKernels.SLAB_ROWS;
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
 * The kernels for a slab of doubles, shaped to keep as many reads of memory in flight as they can.
 *
 * <p>The hardware prefetches for each load instruction that walks a steady stride, so every column
 * has a line of its own. Twelve columns fit AVX2's registers. They are named by offsets, since the
 * JIT does not always remove a slice. Twice as many pass its limit on inlining, and box vectors.
 */
final class SimdSlabs {
  private SimdSlabs() {}

  static void axpy12(MemorySegment x, long[] columns, int first, double[] a, double[] y, int from) {
    long start = 8L * from;
    long x0 = columns[first] + start;
    long x1 = columns[first + 1] + start;
    long x2 = columns[first + 2] + start;
    long x3 = columns[first + 3] + start;
    long x4 = columns[first + 4] + start;
    long x5 = columns[first + 5] + start;
    long x6 = columns[first + 6] + start;
    long x7 = columns[first + 7] + start;
    long x8 = columns[first + 8] + start;
    long x9 = columns[first + 9] + start;
    long x10 = columns[first + 10] + start;
    long x11 = columns[first + 11] + start;
    DoubleVector a0 = broadcast(SPECIES, a[first]);
    DoubleVector a1 = broadcast(SPECIES, a[first + 1]);
    DoubleVector a2 = broadcast(SPECIES, a[first + 2]);
    DoubleVector a3 = broadcast(SPECIES, a[first + 3]);
    DoubleVector a4 = broadcast(SPECIES, a[first + 4]);
    DoubleVector a5 = broadcast(SPECIES, a[first + 5]);
    DoubleVector a6 = broadcast(SPECIES, a[first + 6]);
    DoubleVector a7 = broadcast(SPECIES, a[first + 7]);
    DoubleVector a8 = broadcast(SPECIES, a[first + 8]);
    DoubleVector a9 = broadcast(SPECIES, a[first + 9]);
    DoubleVector a10 = broadcast(SPECIES, a[first + 10]);
    DoubleVector a11 = broadcast(SPECIES, a[first + 11]);
    for (int i = 0; i < SLAB_ROWS; i += LANES) {
      long at = 8L * i;
      DoubleVector even =
          a0.fma(fromMemorySegment(SPECIES, x, x0 + at, ORDER), fromArray(SPECIES, y, from + i));
      DoubleVector odd = a1.mul(fromMemorySegment(SPECIES, x, x1 + at, ORDER));
      even = a2.fma(fromMemorySegment(SPECIES, x, x2 + at, ORDER), even);
      odd = a3.fma(fromMemorySegment(SPECIES, x, x3 + at, ORDER), odd);
      even = a4.fma(fromMemorySegment(SPECIES, x, x4 + at, ORDER), even);
      odd = a5.fma(fromMemorySegment(SPECIES, x, x5 + at, ORDER), odd);
      even = a6.fma(fromMemorySegment(SPECIES, x, x6 + at, ORDER), even);
      odd = a7.fma(fromMemorySegment(SPECIES, x, x7 + at, ORDER), odd);
      even = a8.fma(fromMemorySegment(SPECIES, x, x8 + at, ORDER), even);
      odd = a9.fma(fromMemorySegment(SPECIES, x, x9 + at, ORDER), odd);
      even = a10.fma(fromMemorySegment(SPECIES, x, x10 + at, ORDER), even);
      odd = a11.fma(fromMemorySegment(SPECIES, x, x11 + at, ORDER), odd);
      even.add(odd).intoArray(y, from + i);
    }
  }

  static void dot12(
      MemorySegment x, long[] columns, int first, double[] v, int from, double[] out) {
    long start = 8L * from;
    long x0 = columns[first] + start;
    long x1 = columns[first + 1] + start;
    long x2 = columns[first + 2] + start;
    long x3 = columns[first + 3] + start;
    long x4 = columns[first + 4] + start;
    long x5 = columns[first + 5] + start;
    long x6 = columns[first + 6] + start;
    long x7 = columns[first + 7] + start;
    long x8 = columns[first + 8] + start;
    long x9 = columns[first + 9] + start;
    long x10 = columns[first + 10] + start;
    long x11 = columns[first + 11] + start;
    DoubleVector s0 = broadcast(SPECIES, 0);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector s5 = s0;
    DoubleVector s6 = s0;
    DoubleVector s7 = s0;
    DoubleVector s8 = s0;
    DoubleVector s9 = s0;
    DoubleVector s10 = s0;
    DoubleVector s11 = s0;
    for (int i = 0; i < SLAB_ROWS; i += LANES) {
      long at = 8L * i;
      DoubleVector u = fromArray(SPECIES, v, from + i);
      s0 = u.fma(fromMemorySegment(SPECIES, x, x0 + at, ORDER), s0);
      s1 = u.fma(fromMemorySegment(SPECIES, x, x1 + at, ORDER), s1);
      s2 = u.fma(fromMemorySegment(SPECIES, x, x2 + at, ORDER), s2);
      s3 = u.fma(fromMemorySegment(SPECIES, x, x3 + at, ORDER), s3);
      s4 = u.fma(fromMemorySegment(SPECIES, x, x4 + at, ORDER), s4);
      s5 = u.fma(fromMemorySegment(SPECIES, x, x5 + at, ORDER), s5);
      s6 = u.fma(fromMemorySegment(SPECIES, x, x6 + at, ORDER), s6);
      s7 = u.fma(fromMemorySegment(SPECIES, x, x7 + at, ORDER), s7);
      s8 = u.fma(fromMemorySegment(SPECIES, x, x8 + at, ORDER), s8);
      s9 = u.fma(fromMemorySegment(SPECIES, x, x9 + at, ORDER), s9);
      s10 = u.fma(fromMemorySegment(SPECIES, x, x10 + at, ORDER), s10);
      s11 = u.fma(fromMemorySegment(SPECIES, x, x11 + at, ORDER), s11);
    }
    out[first] += s0.reduceLanes(ADD);
    out[first + 1] += s1.reduceLanes(ADD);
    out[first + 2] += s2.reduceLanes(ADD);
    out[first + 3] += s3.reduceLanes(ADD);
    out[first + 4] += s4.reduceLanes(ADD);
    out[first + 5] += s5.reduceLanes(ADD);
    out[first + 6] += s6.reduceLanes(ADD);
    out[first + 7] += s7.reduceLanes(ADD);
    out[first + 8] += s8.reduceLanes(ADD);
    out[first + 9] += s9.reduceLanes(ADD);
    out[first + 10] += s10.reduceLanes(ADD);
    out[first + 11] += s11.reduceLanes(ADD);
  }
}
