package io.lariat.matrix.internal.moments;

import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.storage.Columns;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weighted rows of a matrix, with each response as one more column.
 *
 * @param x the matrix
 * @param y the responses, each for every row of x
 * @param weights a weight for every row of x, or null if all are 1
 * @param chosen the rising indices of the rows to use, or null for all of them
 * @param remainders what rounding has left out of each response, or no arrays if nothing
 */
public record WeightedRows(
    Matrix x,
    double[][] y,
    double @Nullable [] weights,
    int @Nullable [] chosen,
    double[][] remainders) {

  /** Only the rows at some rising indices of x. */
  public WeightedRows only(int[] rows) {
    return new WeightedRows(x, y, weights, rows, remainders);
  }

  /** What rounding has left out of one response in one row. */
  public double remainder(int response, int row) {
    return remainders.length == 0 ? 0 : remainders[response][row];
  }

  int count() {
    return chosen == null ? x.rows() : chosen.length;
  }

  int row(int index) {
    return chosen == null ? index : chosen[index];
  }

  double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** The number of rows of positive weight. */
  long weighted() {
    return weights == null
        ? count()
        : IntStream.range(0, count()).filter(k -> weight(row(k)) > 0).count();
  }

  double value(int row, int column) {
    return column < x.columns() ? x.get(row, column) : y[column - x.columns()][row];
  }

  boolean counts(int row) {
    return weight(row) > 0 && (chosen == null || Arrays.binarySearch(chosen, row) >= 0);
  }

  /** Panels of √weight · [x − origin, y − origin, 1], for some of the columns of x. */
  CrossProducts.Source panels(int[] columns, double[] origin) {
    int p = x.columns();
    Columns storage = Columns.of(x);
    double[] roots = new double[CrossProducts.PANEL_ROWS];
    double[] column = new double[CrossProducts.PANEL_ROWS];
    Arrays.fill(roots, 1);
    return (first, count, panel) -> {
      for (int i = 0; weights != null && i < count; i++) {
        roots[i] = Math.sqrt(weights[row(first + i)]);
      }
      storage.pack(new Columns.Run(chosen, first, count), columns, origin, roots, panel);
      for (int k = 0; k < y.length; k++) {
        for (int i = 0; i < count; i++) {
          int row = row(first + i);
          column[i] = roots[i] * (y[k][row] - origin[p + k] + remainder(k, row));
        }
        panel.write(columns.length + k, column, 0, count);
      }
      panel.write(columns.length + y.length, roots, 0, count);
    };
  }
}
