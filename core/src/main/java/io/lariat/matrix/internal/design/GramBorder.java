package io.lariat.matrix.internal.design;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Memory;
import java.util.Arrays;

/** Adds rows and columns to a Gram matrix, a few columns to each pass over the others. */
public final class GramBorder {
  private static final int BATCH = 8;

  private final Design design;
  private final double[][] columns = new double[BATCH][];

  public GramBorder(Design design) {
    this.design = design;
  }

  public void fill(int[] slots, int from, int to, double[] h, double[][] out) {
    for (int first = from; first < to; first += BATCH) {
      Cancellation.check();
      int last = Math.min(first + BATCH, to);
      for (int k = 0; k < last - first; k++) {
        if (columns[k] == null) {
          columns[k] = Memory.vectors(1, design.rows())[0];
        }
        design.column(slots[first + k], h, columns[k]);
      }
      design.transposeTimes(
          slots, 0, last, columns, last - first, Arrays.copyOfRange(out, first, last));
      for (int j = 0; j < last; j++) {
        for (int i = Math.max(first, j + 1); i < last; i++) {
          out[j][i] = out[i][j];
        }
      }
    }
  }
}
