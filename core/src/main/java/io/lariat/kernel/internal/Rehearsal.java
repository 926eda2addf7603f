package io.lariat.kernel.internal;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * What kernels are rehearsed on. It must take every branch that real data does, since the compiler
 * leaves out any that it has not seen, and starts again when one is taken.
 */
final class Rehearsal {
  static final Rehearsal DATA = new Rehearsal();

  /** A length at which a call is long enough to time. */
  static final int TIMED_LENGTH = 256;

  private static final int SIZE = ColumnKernels.SLAB_ROWS;

  final double[] x = new double[SIZE];
  final double[] w = new double[SIZE];
  final double[] labels = new double[SIZE];
  final double[] origins = new double[SIZE];
  final double[] positive = new double[SIZE];
  final int[] sets = new int[SIZE];
  final float[] floats = new float[ClassKernels.ROW * TIMED_LENGTH];
  final double[][] rows = {x, w, labels, x};
  final LossKernels.Shares shares;

  // These are written to.
  final double[] out = new double[SIZE];
  final double[] other = new double[SIZE];
  final double[] squares = new double[SIZE];
  final MemorySegment panel = Arena.ofAuto().allocate(8L * SIZE, 64);

  final MemorySegment spare = Arena.ofAuto().allocate(8L * SIZE, 64);

  /** A copy of x. */
  final MemorySegment values = Arena.ofAuto().allocate(8L * SIZE, 64);

  /** Zeros, and 12 columns that all start at its beginning. */
  final MemorySegment matrix = Arena.ofAuto().allocate(8L * SIZE, 64);

  final long[] columns = new long[12];

  private Rehearsal() {
    shares = new LossKernels.Shares(w, new double[SIZE], new double[SIZE], x);
    for (int i = 0; i < SIZE; i++) {
      x[i] = (i * 37 % 101 - 50) / 25.0;
      w[i] = i % 7 / 4.0;
      positive[i] = w[i] + 0.5;
      floats[i] = (float) w[i];
      labels[i] = i % 3 == 0 ? 1 : 0;
      origins[i] = i % 5 == 0 ? Double.NEGATIVE_INFINITY : -0.5;
      shares.shares()[i] = labels[i] / 4;
      shares.signs()[i] = i % 2 == 0 ? 1 : -1;
    }
    values.copyFrom(MemorySegment.ofArray(x));
  }

  /**
   * Adds this many numbers one after another. The segment and lane kernels are timed against this,
   * since their twins are also slow until C2 has compiled them.
   */
  void addUp(int terms) {
    for (int i = 0; i < terms; i++) {
      out[0] += x[i % TIMED_LENGTH];
    }
  }

  /** Short lengths that between them leave every kind of tail, and no whole vector. */
  static int length(int call) {
    return call * 13 % 97;
  }
}
