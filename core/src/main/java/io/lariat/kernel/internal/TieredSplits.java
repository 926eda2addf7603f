package io.lariat.kernel.internal;

/** {@link SplitKernels} that start scalar, and move to SIMD one at a time. */
@SuppressWarnings("EnumOrdinal") // A kernel's number never leaves the process.
final class TieredSplits extends Tiered implements SplitKernels {
  private static final SplitKernels SCALAR = new ScalarSplits();

  /** Each kernel, with about what its scalar twin takes for an entry, in picoseconds. */
  private enum Kernel {
    ADD_TWO(700),
    REMAINDER(1200),
    SQUARED_CHANGE(1200),
    SUM_OF_NORMS(3000),
    SHRINK_GROUPS(5000),
    NEXT_LEVEL(2000);

    final int cost;

    Kernel(int cost) {
      this.cost = cost;
    }
  }

  /** Loads the Vector API only when it is first wanted. */
  private static final class Simd {
    static final SplitKernels KERNELS = new SimdSplits();
  }

  TieredSplits() {
    super(Kernel.values().length);
  }

  private SplitKernels pick(Kernel kernel, int entries) {
    return usesSimd(kernel.ordinal(), (long) entries * kernel.cost) ? Simd.KERNELS : SCALAR;
  }

  @Override
  public void addTwo(
      double[] x, double a, double[] y, double b, double[] z, double[] out, int from, int to) {
    pick(Kernel.ADD_TWO, to - from).addTwo(x, a, y, b, z, out, from, to);
  }

  @Override
  public double remainder(
      double[] v, double[] u, double[] w, double[] target, double unit, int from, int to) {
    return pick(Kernel.REMAINDER, to - from).remainder(v, u, w, target, unit, from, to);
  }

  @Override
  public double squaredChange(
      double a, double[] x, double[] y, double b, double[] u, double[] v, int from, int to) {
    return pick(Kernel.SQUARED_CHANGE, to - from).squaredChange(a, x, y, b, u, v, from, to);
  }

  @Override
  public double sumOfNorms(double[] x, int size, int stride, int from, int to) {
    return pick(Kernel.SUM_OF_NORMS, to - from).sumOfNorms(x, size, stride, from, to);
  }

  @Override
  public void shrinkGroups(
      double[] x, int size, int stride, double threshold, double[] out, int from, int to) {
    pick(Kernel.SHRINK_GROUPS, to - from).shrinkGroups(x, size, stride, threshold, out, from, to);
  }

  @Override
  public double nextLevel(double[] x, double mirror, double level, double total, int from, int to) {
    return pick(Kernel.NEXT_LEVEL, to - from).nextLevel(x, mirror, level, total, from, to);
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    SplitKernels k = simd ? Simd.KERNELS : SCALAR;
    switch (Kernel.values()[kernel]) {
      case ADD_TWO -> k.addTwo(r.x, 2, r.w, 3, r.labels, r.out, 0, n);
      case REMAINDER -> k.remainder(r.x, r.w, r.out, r.labels, 2, 0, n);
      case SQUARED_CHANGE -> k.squaredChange(2, r.x, r.w, 3, r.labels, r.positive, 0, n);
      case SUM_OF_NORMS -> k.sumOfNorms(r.x, 1 + n % 5, 100, 0, n);
      case SHRINK_GROUPS -> k.shrinkGroups(r.x, 1 + n % 5, 100, 1.5, r.out, 0, n);
      case NEXT_LEVEL -> k.nextLevel(r.x, n % 2 == 0 ? 1 : -1, 0.5, 2, 0, n);
    }
  }
}
