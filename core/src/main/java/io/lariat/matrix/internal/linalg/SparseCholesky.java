package io.lariat.matrix.internal.linalg;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Memory;
import java.util.Arrays;
import java.util.Optional;

/**
 * A = LLᵀ for any principal part of a sparse matrix, plus a diagonal. In {@link MinimumDegree}
 * order the first columns of L are sparse, and the rest are one dense block for LAPACK. Inside, a
 * vertex goes by its rank in that order.
 */
public final class SparseCholesky {
  /** A sparse multiplication costs about as much as this many in a dense solve. */
  private static final int SPARSE_COST = 5;

  /** So many in LAPACK's factorisation cost as much as one. */
  private static final int DENSE_SPEEDUP = 3;

  private final SparseSymmetric a;
  private final int[] order;
  private final int[] ranks;
  private final int sparse;
  private final double work;

  // The sparse columns of L below the diagonal, by rising row, and 1 over each diagonal entry.
  private final int[] starts;
  private final int[] rows;
  private final double[] values;
  private final double[] reciprocals;

  // The same entries by row: where each is, and where its column ends.
  private final int[] rowStarts;
  private final int[] places;
  private final int[] ends;

  // The dense block, on those of its ranks that are kept.
  private final Cholesky block;
  private final int[] blockRanks;
  private double[][] complement = {};

  private final double[] column;
  private final double[] gathered;
  private double spent;

  private SparseCholesky(SparseSymmetric a, MinimumDegree found) {
    this.a = a;
    order = found.order;
    sparse = found.eliminated;
    work = found.work;
    ranks = new int[order.length];
    for (int j = 0; j < order.length; j++) {
      ranks[order[j]] = j;
    }
    starts = new int[sparse + 1];
    for (int j = 0; j < sparse; j++) {
      starts[j + 1] = starts[j] + found.neighbours[order[j]].length;
    }
    rows = new int[starts[sparse]];
    values = new double[rows.length];
    reciprocals = new double[sparse];
    rowStarts = new int[order.length + 1];
    places = new int[rows.length];
    ends = new int[rows.length];
    index(found);
    block = new Cholesky(order.length - sparse);
    blockRanks = new int[order.length - sparse];
    column = new double[order.length];
    gathered = new double[blockRanks.length];
  }

  /**
   * Room for the factor, unless making it would cost more than a budget of {@link #cost}, or take
   * too much memory.
   */
  public static Optional<SparseCholesky> analyse(SparseSymmetric a, double budget) {
    MinimumDegree found = MinimumDegree.of(a, budget / SPARSE_COST).orElse(null);
    if (found == null) {
      return Optional.empty();
    }
    double dense = a.order() - found.eliminated;
    double entries = 0;
    for (int j = 0; j < found.eliminated; j++) {
      entries += found.neighbours[found.order[j]].length;
    }
    return cost(found.work, dense) <= budget && Memory.isAmple(20 * entries + 32 * dense * dense)
        ? Optional.of(new SparseCholesky(a, found))
        : Optional.empty();
  }

  private void index(MinimumDegree found) {
    for (int j = 0; j < sparse; j++) {
      int e = starts[j];
      for (int v : found.neighbours[order[j]]) {
        rows[e++] = ranks[v];
        rowStarts[ranks[v] + 1]++;
      }
      Arrays.sort(rows, starts[j], e);
    }
    for (int j = 0; j < order.length; j++) {
      rowStarts[j + 1] += rowStarts[j];
    }
    int[] next = rowStarts.clone();
    for (int j = 0; j < sparse; j++) {
      for (int e = starts[j]; e < starts[j + 1]; e++) {
        places[next[rows[e]]] = e;
        ends[next[rows[e]]++] = starts[j + 1];
      }
    }
  }

  /** What {@link #factor} takes at most, in multiplications of a dense solve. */
  public double cost() {
    return cost(work, blockRanks.length);
  }

  private static double cost(double sparseWork, double dense) {
    return SPARSE_COST * sparseWork + dense * dense * dense / (6 * DENSE_SPEEDUP);
  }

  /** The same for {@link #solve}. */
  public double costToSolve() {
    return 2.0 * SPARSE_COST * (rows.length + order.length)
        + (double) blockRanks.length * blockRanks.length;
  }

  /** The cost of its work since this was last asked. */
  public double takeSpent() {
    double cost = spent;
    spent = 0;
    return cost;
  }

  /** Factors the rows and columns that are kept, with a positive amount added to each diagonal. */
  public void factor(boolean[] kept, double[] added) {
    spent += cost();
    for (int j = 0; j < sparse; j++) {
      Arrays.fill(values, starts[j], starts[j + 1], 0);
      reciprocals[j] = 0;
      if (kept[order[j]]) {
        reduce(j, kept, added);
        reciprocals[j] = 1 / Math.sqrt(Math.max(column[j], added[order[j]]));
        column[j] = 0;
        for (int e = starts[j]; e < starts[j + 1]; e++) {
          values[e] = column[rows[e]] * reciprocals[j];
          column[rows[e]] = 0;
        }
      }
    }
    int count = 0;
    for (int j = sparse; j < order.length; j++) {
      blockRanks[count] = j;
      count += kept[order[j]] ? 1 : 0;
    }
    complement = SquareMatrices.grown(complement, 0, count, blockRanks.length);
    for (int i = 0; i < count; i++) {
      Cancellation.check();
      reduce(blockRanks[i], kept, added);
      for (int k = i; k < count; k++) {
        complement[i][k] = column[blockRanks[k]];
        complement[k][i] = complement[i][k];
        column[blockRanks[k]] = 0;
      }
    }
    block.factor(complement, count);
  }

  /** Finds a column from its diagonal down, less the share of the sparse columns before it. */
  private void reduce(int j, boolean[] kept, double[] added) {
    int v = order[j];
    for (int e = a.starts()[v]; e < a.starts()[v + 1]; e++) {
      int other = a.neighbours()[e];
      if (ranks[other] >= j && kept[other]) {
        column[ranks[other]] = a.values()[e];
      }
    }
    column[j] += added[v];
    for (int i = rowStarts[j]; i < rowStarts[j + 1]; i++) {
      double factor = values[places[i]];
      for (int e = places[i], end = factor == 0 ? e : ends[i]; e < end; e++) {
        column[rows[e]] -= factor * values[e];
      }
    }
  }

  /** Overwrites b with A⁻¹b, which is 0 in the rows that were not kept. */
  public void solve(double[] b) {
    spent += costToSolve();
    for (int j = 0; j < order.length; j++) {
      column[j] = b[order[j]];
    }
    for (int j = 0; j < sparse; j++) {
      double x = column[j] * reciprocals[j];
      column[j] = x;
      for (int e = starts[j]; e < starts[j + 1]; e++) {
        column[rows[e]] -= x * values[e];
      }
    }
    solveBlock();
    for (int j = sparse - 1; j >= 0; j--) {
      double x = column[j];
      for (int e = starts[j]; e < starts[j + 1]; e++) {
        x -= values[e] * column[rows[e]];
      }
      column[j] = x * reciprocals[j];
    }
    for (int j = 0; j < order.length; j++) {
      b[order[j]] = column[j];
      column[j] = 0;
    }
  }

  private void solveBlock() {
    for (int i = 0; i < block.size(); i++) {
      gathered[i] = column[blockRanks[i]];
    }
    block.solve(gathered);
    Arrays.fill(column, sparse, column.length, 0);
    for (int i = 0; i < block.size(); i++) {
      column[blockRanks[i]] = gathered[i];
    }
  }
}
