package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;

/** Some of {@link VectorKernels} and {@link UpdateKernels}, over a range of bytes of segments. */
public interface SegmentRangeKernels {
  double dot(MemorySegment x, MemorySegment y, long from, long to);

  void axpy(double a, MemorySegment x, MemorySegment y, long from, long to);

  double sumAbs(MemorySegment x, long from, long to);

  double maxAbs(MemorySegment x, long from, long to);

  void softThreshold(MemorySegment x, double threshold, MemorySegment out, long from, long to);

  void momentum(MemorySegment x, double theta, MemorySegment previous, long from, long to);

  void proximalStep(
      MemorySegment x,
      MemorySegment z,
      MemorySegment g,
      double step,
      double threshold,
      double theta,
      long from,
      long to);
}
