package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;

/** {@link SegmentRangeKernels} that start scalar, and move to SIMD one at a time. */
@SuppressWarnings("EnumOrdinal") // A kernel's number never leaves the process.
final class TieredSegments extends Tiered implements SegmentRangeKernels {
  private static final SegmentRangeKernels SCALAR = new ScalarSegments();

  /** A compiled kernel takes no longer than adding this many numbers for each entry. */
  private static final int TERMS = 2;

  /** Each kernel, with about what its scalar twin takes for an entry, in picoseconds. */
  private enum Kernel {
    DOT(600),
    AXPY(400),
    SUM_ABS(1000),
    MAX_ABS(1500),
    SOFT_THRESHOLD(1500),
    MOMENTUM(600),
    PROXIMAL_STEP(2000);

    final int cost;

    Kernel(int cost) {
      this.cost = cost;
    }
  }

  /** Loads the Vector API only when it is first wanted. */
  private static final class Simd {
    static final SegmentRangeKernels KERNELS = new SimdSegments();
  }

  TieredSegments() {
    super(Kernel.values().length);
  }

  private SegmentRangeKernels pick(Kernel kernel, long bytes) {
    return usesSimd(kernel.ordinal(), bytes / Double.BYTES * kernel.cost) ? Simd.KERNELS : SCALAR;
  }

  @Override
  public double dot(MemorySegment x, MemorySegment y, long from, long to) {
    return pick(Kernel.DOT, to - from).dot(x, y, from, to);
  }

  @Override
  public void axpy(double a, MemorySegment x, MemorySegment y, long from, long to) {
    pick(Kernel.AXPY, to - from).axpy(a, x, y, from, to);
  }

  @Override
  public double sumAbs(MemorySegment x, long from, long to) {
    return pick(Kernel.SUM_ABS, to - from).sumAbs(x, from, to);
  }

  @Override
  public double maxAbs(MemorySegment x, long from, long to) {
    return pick(Kernel.MAX_ABS, to - from).maxAbs(x, from, to);
  }

  @Override
  public void softThreshold(
      MemorySegment x, double threshold, MemorySegment out, long from, long to) {
    pick(Kernel.SOFT_THRESHOLD, to - from).softThreshold(x, threshold, out, from, to);
  }

  @Override
  public void momentum(MemorySegment x, double theta, MemorySegment previous, long from, long to) {
    pick(Kernel.MOMENTUM, to - from).momentum(x, theta, previous, from, to);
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
    pick(Kernel.PROXIMAL_STEP, to - from).proximalStep(x, z, g, step, threshold, theta, from, to);
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    if (!simd) {
      r.addUp(TERMS * n);
      return;
    }
    SegmentRangeKernels k = Simd.KERNELS;
    long bytes = (long) Double.BYTES * n;
    switch (Kernel.values()[kernel]) {
      case DOT -> k.dot(r.values, r.spare, 0, bytes);
      case AXPY -> k.axpy(0.5, r.values, r.panel, 0, bytes);
      case SUM_ABS -> k.sumAbs(r.values, 0, bytes);
      case MAX_ABS -> k.maxAbs(r.values, 0, bytes);
      case SOFT_THRESHOLD -> k.softThreshold(r.values, 0.5, r.panel, 0, bytes);
      case MOMENTUM -> k.momentum(r.values, 0.5, r.panel, 0, bytes);
      case PROXIMAL_STEP -> k.proximalStep(r.spare, r.panel, r.values, 1, 0.5, 0, 0, bytes);
    }
  }
}
