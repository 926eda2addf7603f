package io.lariat.matrix.internal.linalg;

import static io.lariat.kernel.internal.Dispatch.VECTORS;
import static io.lariat.matrix.internal.linalg.CrossProducts.PANEL_ROWS;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.support.Cancellation;
import java.lang.foreign.Arena;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's buffers for AᵀA, summed over panels of rows. Using it again allocates nothing. */
public final class PanelSum {
  private final int from;
  private final int to;
  private final int p;
  private final NativeMatrix panel;
  private final NativeMatrix whole;
  private final NativeMatrix last;

  /** Where {@code dsyrk} sums, if it is used. */
  private final @Nullable NativeMatrix sum;

  private final ColumnKernels kernels = Dispatch.columns(false, Double.BYTES);
  private final long[] offsets;
  private final double[][] products;
  private final double[][] pair;

  /** For a range of A's rows, with buffers from an arena, or else from {@link Scratch}. */
  public PanelSum(int from, int to, int p, boolean blas, @Nullable Arena arena) {
    this.from = from;
    this.to = to;
    this.p = p;
    // The padding lets the Java kernel take whole vectors, and whole groups of four columns.
    panel = allocate(arena, Math.clamp(to - from + 7 & ~7, 8, PANEL_ROWS), p + 3);
    whole = panel.block(0, 0, panel.rows(), p);
    last = panel.block(0, 0, Math.max(to - from - 1, 0) % PANEL_ROWS + 1, p);
    sum = blas ? allocate(arena, p, p) : null;
    offsets = new long[p + 3];
    for (int j = 0; j < offsets.length; j++) {
      offsets[j] = panel.offset(0, j);
    }
    products = new double[2][p + 3];
    pair = new double[2][panel.rows()];
  }

  private static NativeMatrix allocate(@Nullable Arena arena, int rows, int columns) {
    return arena == null
        ? Scratch.matrix(rows, columns)
        : NativeMatrix.allocate(arena, rows, columns);
  }

  /** Overwrites the lower triangle of {@code out}. */
  public void compute(CrossProducts.Source source, double[][] out) {
    for (int j = 0; j < p; j++) {
      Arrays.fill(out[j], 0, j + 1, 0);
    }
    for (int first = from, count; first < to; first += count) {
      count = Math.min(PANEL_ROWS, to - first);
      Cancellation.check();

      source.fill(first, count, panel);
      if (sum != null) {
        Blas.syrk(count == last.rows() ? last : whole, true, first == from ? 0 : 1, sum);
      } else {
        addInJava(count, out);
      }
    }
    for (int j = 0; sum != null && j < p; j++) {
      sum.read(j, out[j], 0, j + 1);
    }
  }

  private void addInJava(int count, double[][] out) {
    int length = count + 7 & ~7;
    for (int j = 0; j < p; j += 2) {
      if (j % 64 == 62) {
        Cancellation.check();
      }

      for (int k = 0; k < 2; k++) {
        panel.read(j + k, pair[k], 0, count);
        Arrays.fill(pair[k], count, length, 0);
        Arrays.fill(products[k], 0);
      }
      for (int first = 0; first <= j; first += 4) {
        kernels.dot4Twice(
            panel.data(), offsets, first, pair[0], pair[1], 0, length, products[0], products[1]);
      }
      for (int k = 0; k < 2 && j + k < p; k++) {
        VECTORS.axpy(1, products[k], out[j + k], 0, j + k + 1);
      }
    }
  }
}
