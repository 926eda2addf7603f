package io.lariat.kernel.internal;

/** {@link OffsetKernels} that start scalar, and move to SIMD one at a time. */
@SuppressWarnings("EnumOrdinal") // A kernel's number never leaves the process.
final class TieredOffsets extends Tiered implements OffsetKernels {
  private static final OffsetKernels SCALAR = new ScalarOffsets();

  /** Each kernel, with about what its scalar twin takes for an entry, in picoseconds. */
  private enum Kernel {
    DOT(1000),
    AXPY(600),
    COMBINE(700),
    MULTIPLY(700),
    SOFT_THRESHOLD(1000),
    ADVANCE(900);

    final int cost;

    Kernel(int cost) {
      this.cost = cost;
    }
  }

  /** Loads the Vector API only when it is first wanted. */
  private static final class Simd {
    static final OffsetKernels KERNELS = new SimdOffsets();
  }

  TieredOffsets() {
    super(Kernel.values().length);
  }

  private OffsetKernels pick(Kernel kernel, int entries) {
    return usesSimd(kernel.ordinal(), (long) entries * kernel.cost) ? Simd.KERNELS : SCALAR;
  }

  @Override
  public double dot(double[] x, int xAt, double[] y, int yAt, int length) {
    return pick(Kernel.DOT, length).dot(x, xAt, y, yAt, length);
  }

  @Override
  public void axpy(double a, double[] x, int xAt, double[] y, int yAt, int length) {
    pick(Kernel.AXPY, length).axpy(a, x, xAt, y, yAt, length);
  }

  @Override
  public void combine(
      double a,
      double[] x,
      int xAt,
      double b,
      double[] y,
      int yAt,
      double[] out,
      int outAt,
      int length) {
    pick(Kernel.COMBINE, length).combine(a, x, xAt, b, y, yAt, out, outAt, length);
  }

  @Override
  public void multiply(
      double[] x, int xAt, double[] y, int yAt, double[] out, int outAt, int length) {
    pick(Kernel.MULTIPLY, length).multiply(x, xAt, y, yAt, out, outAt, length);
  }

  @Override
  public void softThreshold(
      double[] x, int xAt, double threshold, double[] out, int outAt, int length) {
    pick(Kernel.SOFT_THRESHOLD, length).softThreshold(x, xAt, threshold, out, outAt, length);
  }

  @Override
  public void advance(double[] x, int xAt, double[] z, int zAt, double theta, int length) {
    pick(Kernel.ADVANCE, length).advance(x, xAt, z, zAt, theta, length);
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    OffsetKernels k = simd ? Simd.KERNELS : SCALAR;
    switch (Kernel.values()[kernel]) {
      case DOT -> k.dot(r.x, 1, r.w, 2, n);
      case AXPY -> k.axpy(0.5, r.x, 1, r.out, 2, n);
      case COMBINE -> k.combine(2, r.x, 1, 3, r.w, 2, r.out, 3, n);
      case MULTIPLY -> k.multiply(r.x, 1, r.w, 2, r.out, 3, n);
      case SOFT_THRESHOLD -> k.softThreshold(r.x, 1, 0.5, r.out, 2, n);
      case ADVANCE -> k.advance(r.out, 1, r.other, 2, 0.5, n);
    }
  }
}
