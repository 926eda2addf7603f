package io.lariat.kernel.internal;

/** {@link VectorKernels} that start scalar, and move to SIMD one at a time. */
@SuppressWarnings("EnumOrdinal") // A kernel's number never leaves the process.
final class TieredVectors extends Tiered implements VectorKernels {
  private static final VectorKernels SCALAR = new ScalarVectors();

  /** Each kernel, with about what its scalar twin takes for an entry, in picoseconds. */
  private enum Kernel {
    DOT(600),
    DOT_4(1500),
    AXPY(400),
    AXPY_4(1200),
    COMBINE(500),
    MULTIPLY(500),
    ROTATE(900),
    SUM(1500),
    WEIGHTED_SQUARES(1000),
    WEIGHTED_ABS(1000),
    SUM_ABS(1000),
    MAX_ABS(1500);

    final int cost;

    Kernel(int cost) {
      this.cost = cost;
    }
  }

  /** Loads the Vector API only when it is first wanted. */
  private static final class Simd {
    static final VectorKernels KERNELS = new SimdVectors();
  }

  TieredVectors() {
    super(Kernel.values().length);
  }

  private VectorKernels pick(Kernel kernel, int entries) {
    return usesSimd(kernel.ordinal(), (long) entries * kernel.cost) ? Simd.KERNELS : SCALAR;
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    return pick(Kernel.DOT, to - from).dot(x, y, from, to);
  }

  @Override
  public void dot4(double[][] rows, int first, double[] y, int from, int to, double[] out) {
    pick(Kernel.DOT_4, to - from).dot4(rows, first, y, from, to, out);
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int from, int to) {
    pick(Kernel.AXPY, to - from).axpy(a, x, y, from, to);
  }

  @Override
  public void axpy4(double[] a, double[][] rows, int first, double[] y, int from, int to) {
    pick(Kernel.AXPY_4, to - from).axpy4(a, rows, first, y, from, to);
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    pick(Kernel.COMBINE, to - from).combine(a, x, b, y, out, from, to);
  }

  @Override
  public void multiply(double a, double[] x, double[] y, double[] out, int from, int to) {
    pick(Kernel.MULTIPLY, to - from).multiply(a, x, y, out, from, to);
  }

  @Override
  public void rotate(double c, double s, double[] x, double[] y, int from, int to) {
    pick(Kernel.ROTATE, to - from).rotate(c, s, x, y, from, to);
  }

  @Override
  public double sum(double[] x, int from, int to) {
    return pick(Kernel.SUM, to - from).sum(x, from, to);
  }

  @Override
  public double weightedSquares(double[] w, double[] x, int from, int to) {
    return pick(Kernel.WEIGHTED_SQUARES, to - from).weightedSquares(w, x, from, to);
  }

  @Override
  public double weightedAbs(double[] w, double[] x, int from, int to) {
    return pick(Kernel.WEIGHTED_ABS, to - from).weightedAbs(w, x, from, to);
  }

  @Override
  public double sumAbs(double[] x, int from, int to) {
    return pick(Kernel.SUM_ABS, to - from).sumAbs(x, from, to);
  }

  @Override
  public double maxAbs(double[] x, int from, int to) {
    return pick(Kernel.MAX_ABS, to - from).maxAbs(x, from, to);
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    VectorKernels k = simd ? Simd.KERNELS : SCALAR;
    switch (Kernel.values()[kernel]) {
      case DOT -> k.dot(r.x, r.w, 0, n);
      case DOT_4 -> k.dot4(r.rows, 0, r.x, 0, n, r.out);
      case AXPY -> k.axpy(0.5, r.x, r.out, 0, n);
      case AXPY_4 -> k.axpy4(r.x, r.rows, 0, r.out, 0, n);
      case COMBINE -> k.combine(2, r.x, 3, r.w, r.out, 0, n);
      case MULTIPLY -> k.multiply(2, r.x, r.w, r.out, 0, n);
      case ROTATE -> k.rotate(0.6, 0.8, r.out, r.other, 0, n);
      case SUM -> k.sum(r.x, 0, n);
      case WEIGHTED_SQUARES -> k.weightedSquares(r.w, r.x, 0, n);
      case WEIGHTED_ABS -> k.weightedAbs(r.w, r.x, 0, n);
      case SUM_ABS -> k.sumAbs(r.x, 0, n);
      case MAX_ABS -> k.maxAbs(r.x, 0, n);
    }
  }
}
