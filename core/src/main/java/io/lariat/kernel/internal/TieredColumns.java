package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;

/**
 * {@link ColumnKernels} that start scalar, and move to SIMD one at a time. Until a wide kernel has
 * moved, narrower ones do its work.
 */
@SuppressWarnings("EnumOrdinal") // A kernel's number never leaves the process.
final class TieredColumns extends Tiered implements ColumnKernels {
  private final boolean floats;
  private final ColumnKernels scalar;

  /** Each kernel, with about what its scalar twin takes for a row, in picoseconds. */
  private enum Kernel {
    DOT_4(2500),
    DOT_4_CENTRED(3000),
    DOT_4_TWICE(1000),
    AXPY_4(2500),
    DOT_12(1000),
    AXPY_12(1000),
    DOT(1200),
    AXPY(800),
    READ(600),
    PACK(1000);

    final int cost;

    Kernel(int cost) {
      this.cost = cost;
    }
  }

  /** Loads the Vector API only when it is first wanted. */
  private static final class Simd {
    static final ColumnKernels DOUBLES = new SimdColumns();
    static final ColumnKernels FLOATS = new SimdFloatColumns();
  }

  TieredColumns(boolean floats) {
    super(Kernel.values().length);
    this.floats = floats;
    scalar = new BufferedColumns(floats);
  }

  private ColumnKernels simd() {
    return floats ? Simd.FLOATS : Simd.DOUBLES;
  }

  private ColumnKernels pick(Kernel kernel, int entries) {
    return usesSimd(kernel, entries) ? simd() : scalar;
  }

  private boolean usesSimd(Kernel kernel, int rows) {
    return usesSimd(kernel.ordinal(), (long) rows * kernel.cost);
  }

  @Override
  public void dot4(
      MemorySegment x, long[] columns, int first, double[] v, int from, int to, double[] out) {
    pick(Kernel.DOT_4, to - from).dot4(x, columns, first, v, from, to, out);
  }

  @Override
  public void dot4Centred(
      MemorySegment x,
      long[] columns,
      double[] centres,
      int first,
      double[] v,
      int from,
      int to,
      double[] out) {
    pick(Kernel.DOT_4_CENTRED, to - from).dot4Centred(x, columns, centres, first, v, from, to, out);
  }

  @Override
  public void dot4Twice(
      MemorySegment x,
      long[] columns,
      int first,
      double[] u,
      double[] v,
      int from,
      int to,
      double[] outU,
      double[] outV) {
    if (usesSimd(Kernel.DOT_4_TWICE, to - from)) {
      simd().dot4Twice(x, columns, first, u, v, from, to, outU, outV);
    } else {
      ColumnKernels.super.dot4Twice(x, columns, first, u, v, from, to, outU, outV);
    }
  }

  @Override
  public void axpy4(
      MemorySegment x, long[] columns, int first, double[] a, double[] y, int from, int to) {
    pick(Kernel.AXPY_4, to - from).axpy4(x, columns, first, a, y, from, to);
  }

  @Override
  public void dot12(
      MemorySegment x, long[] columns, int first, double[] v, int from, double[] out) {
    if (usesSimd(Kernel.DOT_12, SLAB_ROWS)) {
      simd().dot12(x, columns, first, v, from, out);
    } else {
      ColumnKernels.super.dot12(x, columns, first, v, from, out);
    }
  }

  @Override
  public void axpy12(MemorySegment x, long[] columns, int first, double[] a, double[] y, int from) {
    if (usesSimd(Kernel.AXPY_12, SLAB_ROWS)) {
      simd().axpy12(x, columns, first, a, y, from);
    } else {
      ColumnKernels.super.axpy12(x, columns, first, a, y, from);
    }
  }

  @Override
  public double dot(MemorySegment x, long column, double centre, double[] v, int from, int to) {
    return pick(Kernel.DOT, to - from).dot(x, column, centre, v, from, to);
  }

  @Override
  public void axpy(
      MemorySegment x, long column, double centre, double a, double[] y, int from, int to) {
    pick(Kernel.AXPY, to - from).axpy(x, column, centre, a, y, from, to);
  }

  @Override
  public void read(MemorySegment x, long column, double centre, int from, int to, double[] out) {
    pick(Kernel.READ, to - from).read(x, column, centre, from, to, out);
  }

  @Override
  public void pack(
      MemorySegment x,
      long column,
      double centre,
      double[] scales,
      int from,
      int to,
      MemorySegment panel,
      long at) {
    pick(Kernel.PACK, to - from).pack(x, column, centre, scales, from, to, panel, at);
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    ColumnKernels k = simd ? simd() : scalar;
    switch (Kernel.values()[kernel]) {
      case DOT_4 -> k.dot4(r.matrix, r.columns, 0, r.x, 0, n, r.out);
      case DOT_4_CENTRED -> k.dot4Centred(r.matrix, r.columns, r.w, 0, r.x, 0, n, r.out);
      case DOT_4_TWICE -> k.dot4Twice(r.matrix, r.columns, 0, r.x, r.w, 0, n, r.out, r.other);
      case AXPY_4 -> k.axpy4(r.matrix, r.columns, 0, r.x, r.out, 0, n);
      case DOT_12 -> k.dot12(r.matrix, r.columns, 0, r.x, 0, r.out);
      case AXPY_12 -> k.axpy12(r.matrix, r.columns, 0, r.x, r.out, 0);
      case DOT -> k.dot(r.matrix, 0, 0.5, r.x, 0, n);
      case AXPY -> k.axpy(r.matrix, 0, 0.5, 0.1, r.out, 0, n);
      case READ -> k.read(r.matrix, 0, 0.5, 0, n, r.out);
      case PACK -> k.pack(r.matrix, 0, 0.5, r.w, 0, n, r.panel, 0);
    }
  }
}
