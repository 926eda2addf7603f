package io.lariat.kernel.internal;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import java.lang.foreign.MemorySegment;

/** The scalar twin of {@link SimdSegments}. */
public final class ScalarSegments implements SegmentRangeKernels {
  @Override
  public double dot(MemorySegment x, MemorySegment y, long from, long to) {
    double sum = 0;
    for (long i = from; i < to; i += Double.BYTES) {
      sum += at(x, i) * at(y, i);
    }
    return sum;
  }

  @Override
  public void axpy(double a, MemorySegment x, MemorySegment y, long from, long to) {
    for (long i = from; i < to; i += Double.BYTES) {
      y.set(JAVA_DOUBLE_UNALIGNED, i, at(y, i) + a * at(x, i));
    }
  }

  @Override
  public double sumAbs(MemorySegment x, long from, long to) {
    double sum = 0;
    for (long i = from; i < to; i += Double.BYTES) {
      sum += Math.abs(at(x, i));
    }
    return sum;
  }

  @Override
  public double maxAbs(MemorySegment x, long from, long to) {
    double max = 0;
    for (long i = from; i < to; i += Double.BYTES) {
      max = Math.max(max, Math.abs(at(x, i)));
    }
    return max;
  }

  @Override
  public void softThreshold(
      MemorySegment x, double threshold, MemorySegment out, long from, long to) {
    for (long i = from; i < to; i += Double.BYTES) {
      out.set(JAVA_DOUBLE_UNALIGNED, i, ScalarUpdates.shrink(at(x, i), threshold));
    }
  }

  @Override
  public void momentum(MemorySegment x, double theta, MemorySegment previous, long from, long to) {
    for (long i = from; i < to; i += Double.BYTES) {
      previous.set(JAVA_DOUBLE_UNALIGNED, i, at(x, i) + theta * (at(x, i) - at(previous, i)));
    }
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
    for (long i = from; i < to; i += Double.BYTES) {
      double next = ScalarUpdates.shrink(at(z, i) - step * at(g, i), threshold);
      z.set(JAVA_DOUBLE_UNALIGNED, i, next + theta * (next - at(x, i)));
      x.set(JAVA_DOUBLE_UNALIGNED, i, next);
    }
  }

  private static double at(MemorySegment x, long offset) {
    return x.get(JAVA_DOUBLE_UNALIGNED, offset);
  }
}
