package io.lariat.kernel.internal;

/** {@link UpdateKernels} that start scalar, and move to SIMD one at a time. */
@SuppressWarnings("EnumOrdinal") // A kernel's number never leaves the process.
final class TieredUpdates extends Tiered implements UpdateKernels {
  private static final UpdateKernels SCALAR = new ScalarUpdates();

  /** Each kernel, with about what its scalar twin takes for an entry, in picoseconds. */
  private enum Kernel {
    SOFT_THRESHOLD(1000),
    WEIGHTED_SOFT_THRESHOLD(1000),
    CLIP(1000),
    CLIP_TO_ARRAYS(1000),
    LOG_BARRIER(3000),
    MOMENTUM(500),
    PROXIMAL_STEP(1500),
    SGD(800),
    ADAPTIVE(4000);

    final int cost;

    Kernel(int cost) {
      this.cost = cost;
    }
  }

  /** Loads the Vector API only when it is first wanted. */
  private static final class Simd {
    static final UpdateKernels KERNELS = new SimdUpdates();
  }

  TieredUpdates() {
    super(Kernel.values().length);
  }

  private UpdateKernels pick(Kernel kernel, int entries) {
    return usesSimd(kernel.ordinal(), (long) entries * kernel.cost) ? Simd.KERNELS : SCALAR;
  }

  @Override
  public void softThreshold(
      double[] x, double threshold, double factor, double[] out, int from, int to) {
    pick(Kernel.SOFT_THRESHOLD, to - from).softThreshold(x, threshold, factor, out, from, to);
  }

  @Override
  public void softThreshold(
      double[] x, double threshold, double[] weights, double[] out, int from, int to) {
    pick(Kernel.WEIGHTED_SOFT_THRESHOLD, to - from)
        .softThreshold(x, threshold, weights, out, from, to);
  }

  @Override
  public void clip(
      double[] x, double shift, double lower, double upper, double[] out, int from, int to) {
    pick(Kernel.CLIP, to - from).clip(x, shift, lower, upper, out, from, to);
  }

  @Override
  public void clip(double[] x, double[] lower, double[] upper, double[] out, int from, int to) {
    pick(Kernel.CLIP_TO_ARRAYS, to - from).clip(x, lower, upper, out, from, to);
  }

  @Override
  public void logBarrier(double[] x, double t, double[] out, int from, int to) {
    pick(Kernel.LOG_BARRIER, to - from).logBarrier(x, t, out, from, to);
  }

  @Override
  public void momentum(double[] x, double theta, double[] previous, int from, int to) {
    pick(Kernel.MOMENTUM, to - from).momentum(x, theta, previous, from, to);
  }

  @Override
  public void proximalStep(
      double[] x,
      double[] z,
      double[] g,
      double step,
      double threshold,
      double theta,
      int from,
      int to) {
    pick(Kernel.PROXIMAL_STEP, to - from).proximalStep(x, z, g, step, threshold, theta, from, to);
  }

  @Override
  public void sgd(
      double[] x, double[] g, double[] velocity, double momentum, double rate, int from, int to) {
    pick(Kernel.SGD, to - from).sgd(x, g, velocity, momentum, rate, from, to);
  }

  @Override
  public void adaptive(
      double[] x,
      double[] direction,
      double[] g,
      double[] u,
      double keep,
      double gain,
      double rate,
      double epsilon,
      int from,
      int to) {
    pick(Kernel.ADAPTIVE, to - from)
        .adaptive(x, direction, g, u, keep, gain, rate, epsilon, from, to);
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    UpdateKernels k = simd ? Simd.KERNELS : SCALAR;
    switch (Kernel.values()[kernel]) {
      case SOFT_THRESHOLD -> k.softThreshold(r.x, 0.5, 1, r.out, 0, n);
      case WEIGHTED_SOFT_THRESHOLD -> k.softThreshold(r.x, 0.5, r.w, r.out, 0, n);
      case CLIP -> k.clip(r.x, 0.1, -0.5, 0.5, r.out, 0, n);
      case CLIP_TO_ARRAYS -> k.clip(r.x, r.origins, r.labels, r.out, 0, n);
      case LOG_BARRIER -> k.logBarrier(r.x, 0.5, r.out, 0, n);
      case MOMENTUM -> k.momentum(r.x, 0.5, r.out, 0, n);
      case PROXIMAL_STEP -> k.proximalStep(r.out, r.other, r.x, 0.5, 0.1, 0.5, 0, n);
      case SGD -> k.sgd(r.out, r.x, r.other, 0.5, 0.1, 0, n);
      case ADAPTIVE -> k.adaptive(r.out, r.x, r.x, r.squares, 0.9, 0.1, 0.1, 1e-8, 0, n);
    }
  }
}
