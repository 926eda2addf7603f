package io.lariat.matrix.internal.sparse;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.linalg.CrossProducts;
import java.util.Arrays;

/** A copy of a sparse design in compressed rows. */
final class SparseRows {
  // Each row's entries, by rising position.
  final int[] starts;
  final int[] positions;
  final double[] values;

  private final double[] levels;

  SparseRows(
      SparseColumns x,
      int rows,
      int[] slots,
      double[] factors,
      double[] shifts,
      double[] levelsBySlot) {
    starts = new int[rows + 1];
    for (int slot : slots) {
      for (int k = 0; slot > 0 && k < x.size(slot - 1); k++) {
        starts[x.row(x.start(slot - 1) + k) + 1]++;
      }
    }
    for (int i = 0; i < rows; i++) {
      starts[i + 1] += starts[i];
    }
    positions = new int[starts[rows]];
    values = new double[starts[rows]];
    levels = new double[slots.length];
    int[] next = starts.clone();
    for (int position = 0; position < slots.length; position++) {
      int slot = slots[position];
      levels[position] = levelsBySlot[slot];
      for (int k = 0; slot > 0 && k < x.size(slot - 1); k++) {
        long entry = x.start(slot - 1) + k;
        int at = next[x.row(entry)]++;
        positions[at] = position;
        values[at] = factors[slot] * (x.value(entry) - shifts[slot]);
      }
    }
  }

  void pass(Design.Pass pass, int[] runs, int count, double[] gradient) {
    double[] b = pass.points()[0];
    double level = -Kernels.dot(levels, b);
    double total = 0;
    Arrays.fill(gradient, 0);
    for (int r = 0; r < count; r++) {
      int from = runs[2 * r];
      int to = runs[2 * r + 1];
      for (int i = from; i < to; i++) {
        double eta = level;
        for (int k = starts[i]; k < starts[i + 1]; k++) {
          eta += values[k] * b[positions[k]];
        }
        pass.etas()[0][i] = eta;
      }
      pass.step().apply(0, from, to);
      for (int i = from; i < to; i++) {
        total += pass.residual()[i];
        for (int k = starts[i]; k < starts[i + 1]; k++) {
          gradient[positions[k]] += values[k] * pass.residual()[i];
        }
      }
    }
    Kernels.axpy(-total, levels, gradient);
  }

  /** {@link Design#gram} for all the slots, at a cost of the squares of the rows' lengths. */
  void gram(double[] h, double[][] out) {
    int count = levels.length;
    double[] sums = new double[count];
    for (int a = 0; a < count; a++) {
      Arrays.fill(out[a], 0, a + 1, 0);
    }
    for (int i = 0; i < h.length; i++) {
      if (i % 256 == 0) {
        Cancellation.check();
      }

      for (int e = starts[i]; e < starts[i + 1]; e++) {
        double weighted = h[i] * values[e];
        double[] row = out[positions[e]];
        sums[positions[e]] += weighted;
        for (int other = starts[i]; other <= e; other++) {
          row[positions[other]] += weighted * values[other];
        }
      }
    }
    double weight = VECTORS.sum(h, 0, h.length);
    for (int a = 0; a < count; a++) {
      VECTORS.axpy(levels[a] * weight - sums[a], levels, out[a], 0, a + 1);
      VECTORS.axpy(-levels[a], sums, out[a], 0, a + 1);
      out[a][a] = Math.max(out[a][a], 0);
    }
    CrossProducts.mirror(out, count);
  }
}
