package io.lariat.kernel.internal;

/** {@link ClassKernels} that start scalar, and move to SIMD one at a time. */
@SuppressWarnings("EnumOrdinal") // A kernel's number never leaves the process.
final class TieredClasses extends Tiered implements ClassKernels {
  /** Each kernel, with about what its scalar twin takes for an entry, in picoseconds. */
  private enum Kernel {
    GATHER(8000),
    SCATTER(3000),
    WEIGH(30_000),
    VARIANCE(5000);

    final int cost;

    Kernel(int cost) {
      this.cost = cost;
    }
  }

  /** These are loaded only by a fit of classes. */
  private static final class Scalar {
    static final ClassKernels KERNELS = new ScalarClasses();
  }

  private static final class Simd {
    static final ClassKernels KERNELS = new SimdClasses();
  }

  TieredClasses() {
    super(Kernel.values().length);
  }

  private ClassKernels pick(Kernel kernel, int entries) {
    return usesSimd(kernel.ordinal(), (long) entries * kernel.cost) ? Simd.KERNELS : Scalar.KERNELS;
  }

  @Override
  public void gather(
      int[] rows, float[] x, float[] state, float[] means, float[] out, int from, int to) {
    pick(Kernel.GATHER, to - from).gather(rows, x, state, means, out, from, to);
  }

  @Override
  public void scatter(
      int[] rows,
      float[] x,
      float[] change,
      byte[] pivots,
      float[] state,
      float[] means,
      int from,
      int to) {
    pick(Kernel.SCATTER, to - from).scatter(rows, x, change, pivots, state, means, from, to);
  }

  @Override
  public void weigh(int[] rows, float[] x, float[] state, float[] out, int from, int to) {
    pick(Kernel.WEIGH, to - from).weigh(rows, x, state, out, from, to);
  }

  @Override
  public float variance(float[] state, float[] means, int from, int to) {
    return pick(Kernel.VARIANCE, to - from).variance(state, means, from, to);
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    ClassKernels k = simd ? Simd.KERNELS : Scalar.KERNELS;
    int[] rows = new int[n];
    for (int e = 0; e < n; e++) {
      rows[e] = e % WIDTH;
    }
    switch (Kernel.values()[kernel]) {
      case GATHER -> k.gather(rows, r.floats, r.floats, r.floats, new float[WIDTH], 0, n);
      case SCATTER ->
          k.scatter(
              rows,
              r.floats,
              r.floats,
              new byte[WIDTH],
              new float[ROW * WIDTH],
              new float[WIDTH],
              0,
              n);
      case VARIANCE -> k.variance(r.floats, r.floats, 0, n);
      case WEIGH -> k.weigh(rows, r.floats, r.floats, new float[WIDTH * WIDTH], 0, n);
    }
  }
}
