package io.lariat.matrix.internal.dense;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;

/**
 * Some of a dense matrix's columns, each to be centred and multiplied by a factor. Most go through
 * the kernels uncentred, which is faster, and their centres are settled afterwards.
 */
public sealed interface ColumnList permits ColumnOrderList, RowOrderList, SplitList {
  /** A shorter row may not fill a vector, and is faster to read with a stride. */
  int SHORTEST_ROW = 8;

  /** An empty list. */
  static ColumnList of(DenseMatrix x, Scaling scaling) {
    return isInRowOrder(x) ? new RowOrderList(x, scaling) : new ColumnOrderList(x, scaling);
  }

  static boolean isInRowOrder(DenseMatrix x) {
    return x.offset(1, 0) > x.precision().bytes();
  }

  /** The kernels that run down a column. */
  static ColumnKernels kernelsFor(DenseMatrix x) {
    return Dispatch.columns(x.precision() == DenseMatrix.Precision.FLOAT32, x.offset(1, 0));
  }

  void clear();

  void add(int column, double factor);

  /** How many rows to take at a time, so that a second visit finds them in cache. */
  int blockRows();

  /** y += Σ factor (column − centre) + {@link #excess}, over a range of rows. */
  void addTo(double[] y, int from, int to);

  /** What {@link #addTo} adds to every row by leaving centres in. */
  double excess();

  /** How many sums {@link #dot} uses: at most twice the matrix's columns. */
  int width();

  /** Adds a range of rows to the sums that {@link #finish} takes. */
  void dot(double[] v, int from, int to, double[] sums);

  /** One thread's share of {@link #dot}, over all the rows, for each of m vectors. */
  void dotEach(int part, int parts, double[][] vectors, int m, double[][] sums);

  /** factor (column − centre) · v, from the sums over all the rows and the total of v. */
  double finish(int index, double[] sums, double total);
}
