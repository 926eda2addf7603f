package io.lariat.kernel.internal;

/**
 * Some kernels that start on their scalar twins. Vector API code is many times slower than scalar
 * code until C2 has compiled it, so a kernel moves to SIMD only once {@link Tiering} has had it
 * compiled.
 */
abstract class Tiered {
  /** What a call takes besides its loop, with its caller's share, in picoseconds. */
  private static final long CALL = 20_000;

  /** A kernel that is still not fast after this many tries never will be. */
  private static final int MOST_FAILURES = 4;

  private final int[] failures;

  /** By kernel: its scalar work so far. Threads race on it, and it is only an estimate. */
  private final long[] picoseconds;

  // A bit for each kernel: whether it runs on SIMD, and whether it is past being rehearsed. A
  // thread that sees them late only stays scalar a little longer.
  private int simd;
  private int settled;

  Tiered(int kernels) {
    picoseconds = new long[kernels];
    failures = new int[kernels];
  }

  /**
   * Calls one kernel on about n entries. Without {@code simd}, it does what the kernel is timed
   * against: its twin, or {@link Rehearsal#addUp}.
   */
  abstract void rehearse(int kernel, boolean simd, Rehearsal r, int n);

  /** Whether a call is to use SIMD, given what it would take without. */
  final boolean usesSimd(int kernel, long work) {
    if (isOnSimd(kernel)) {
      return true;
    }
    if (!isSettled(kernel)) {
      picoseconds[kernel] += CALL + work;
      Tiering.count(CALL + work);
    }
    return false;
  }

  final int kernels() {
    return picoseconds.length;
  }

  final int kernelsOnSimd() {
    return Integer.bitCount(simd);
  }

  final boolean isOnSimd(int kernel) {
    return (simd & 1 << kernel) != 0;
  }

  final boolean isSettled(int kernel) {
    return (settled & 1 << kernel) != 0;
  }

  final long picoseconds(int kernel) {
    return picoseconds[kernel];
  }

  final void noteFailure(int kernel) {
    if (++failures[kernel] == MOST_FAILURES) {
      settle(kernel, false);
    }
  }

  /** Makes the choice for good. One thread at a time. */
  final void settle(int kernel, boolean onSimd) {
    simd |= onSimd ? 1 << kernel : 0;
    settled |= 1 << kernel;
  }
}
