package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Shape.LANES;
import static io.lariat.kernel.internal.Shape.ORDER;
import static io.lariat.kernel.internal.Shape.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** {@link SegmentRangeKernels} on the Vector API. */
final class SimdSegments implements SegmentRangeKernels {
  private static final ScalarSegments TAIL = new ScalarSegments();
  private static final int BYTES = LANES * Double.BYTES;

  @Override
  public double dot(MemorySegment x, MemorySegment y, long from, long to) {
    DoubleVector even = broadcast(SPECIES, 0);
    DoubleVector odd = even;
    long i = from;
    for (; i <= to - 2L * BYTES; i += 2L * BYTES) {
      even =
          fromMemorySegment(SPECIES, x, i, ORDER)
              .fma(fromMemorySegment(SPECIES, y, i, ORDER), even);
      odd =
          fromMemorySegment(SPECIES, x, i + BYTES, ORDER)
              .fma(fromMemorySegment(SPECIES, y, i + BYTES, ORDER), odd);
    }
    return even.add(odd).reduceLanes(ADD) + TAIL.dot(x, y, i, to);
  }

  @Override
  public void axpy(double a, MemorySegment x, MemorySegment y, long from, long to) {
    DoubleVector factor = broadcast(SPECIES, a);
    long i = from;
    for (; i <= to - BYTES; i += BYTES) {
      fromMemorySegment(SPECIES, x, i, ORDER)
          .fma(factor, fromMemorySegment(SPECIES, y, i, ORDER))
          .intoMemorySegment(y, i, ORDER);
    }
    TAIL.axpy(a, x, y, i, to);
  }

  @Override
  public double sumAbs(MemorySegment x, long from, long to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    long i = from;
    for (; i <= to - BYTES; i += BYTES) {
      sum = sum.add(fromMemorySegment(SPECIES, x, i, ORDER).abs());
    }
    return sum.reduceLanes(ADD) + TAIL.sumAbs(x, i, to);
  }

  @Override
  public double maxAbs(MemorySegment x, long from, long to) {
    DoubleVector max = broadcast(SPECIES, 0);
    long i = from;
    for (; i <= to - BYTES; i += BYTES) {
      max = max.max(fromMemorySegment(SPECIES, x, i, ORDER).abs());
    }
    return Math.max(max.reduceLanes(VectorOperators.MAX), TAIL.maxAbs(x, i, to));
  }

  @Override
  public void softThreshold(
      MemorySegment x, double threshold, MemorySegment out, long from, long to) {
    long i = from;
    for (; i <= to - BYTES; i += BYTES) {
      DoubleVector v = fromMemorySegment(SPECIES, x, i, ORDER);
      v.sub(
              v.blend(-threshold, v.compare(LT, -threshold))
                  .blend(threshold, v.compare(GT, threshold)))
          .intoMemorySegment(out, i, ORDER);
    }
    TAIL.softThreshold(x, threshold, out, i, to);
  }

  @Override
  public void momentum(MemorySegment x, double theta, MemorySegment previous, long from, long to) {
    long i = from;
    for (; i <= to - BYTES; i += BYTES) {
      DoubleVector v = fromMemorySegment(SPECIES, x, i, ORDER);
      v.sub(fromMemorySegment(SPECIES, previous, i, ORDER))
          .fma(broadcast(SPECIES, theta), v)
          .intoMemorySegment(previous, i, ORDER);
    }
    TAIL.momentum(x, theta, previous, i, to);
  }

  @Override
  public void proximalStep(
      MemorySegment x,
      MemorySegment z,
      MemorySegment g,
      double step,
      double threshold,
      double theta,
      long from,
      long to) {
    long i = from;
    for (; i <= to - BYTES; i += BYTES) {
      DoubleVector v =
          fromMemorySegment(SPECIES, g, i, ORDER)
              .fma(broadcast(SPECIES, -step), fromMemorySegment(SPECIES, z, i, ORDER));
      DoubleVector next =
          v.sub(
              v.blend(-threshold, v.compare(LT, -threshold))
                  .blend(threshold, v.compare(GT, threshold)));
      next.sub(fromMemorySegment(SPECIES, x, i, ORDER))
          .fma(broadcast(SPECIES, theta), next)
          .intoMemorySegment(z, i, ORDER);
      next.intoMemorySegment(x, i, ORDER);
    }
    TAIL.proximalStep(x, z, g, step, threshold, theta, i, to);
  }
}
