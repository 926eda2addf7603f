package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Decides when the kernels for rows of one precision move to SIMD. */
final class TieredRows extends Tiered {
  private static final int TIMES = 0;
  private static final int TRANSPOSE_TIMES = 1;

  /** About what an entry takes without them, in picoseconds. */
  private static final long COST = 500;

  /** The length of a rehearsed row, which leaves a tail at any vector width. */
  private static final int REHEARSED = 45;

  private final boolean floats;

  TieredRows(boolean floats) {
    super(2);
    this.floats = floats;
  }

  /** The kernels for rows of this length, which go one row at a time until then. */
  RowKernels of(int columns, RowKernels single) {
    return new RowKernels() {
      private @Nullable RowKernels simd;

      private RowKernels pick(int kernel, long entries) {
        if (!usesSimd(kernel, COST * entries)) {
          return single;
        }
        simd = simd == null ? Dispatch.simdRows(floats, columns, single) : simd;
        return simd;
      }

      @Override
      public void times(MemorySegment x, double[] b, double[] y, int from, int to) {
        pick(TIMES, (long) columns * (to - from)).times(x, b, y, from, to);
      }

      @Override
      public void transposeTimes(
          MemorySegment x, int first, int last, double[] v, int from, int to, double[] out) {
        pick(TRANSPOSE_TIMES, (long) (last - first) * (to - from))
            .transposeTimes(x, first, last, v, from, to, out);
      }
    };
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    int bytes = floats ? Float.BYTES : Double.BYTES;
    RowKernels k = new RowByRow(new ScalarColumns(floats, bytes), REHEARSED, bytes);
    k = simd ? Dispatch.simdRows(floats, REHEARSED, k) : k;
    if (kernel == TIMES) {
      k.times(r.matrix, r.x, r.out, 0, n / 16);
    } else {
      k.transposeTimes(r.matrix, 0, n % 7 == 0 ? 1 : REHEARSED, r.x, 0, n / 16, r.out);
    }
  }
}
