package io.lariat.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.lariat.kernel.internal.Require;
import io.lariat.matrix.internal.sparse.SparseColumns;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/**
 * A sparse matrix in compressed columns. Fits standardise it implicitly, and never make it dense.
 */
public final class SparseMatrix implements Matrix {
  private final int rows;
  private final long[] starts;
  private final MemorySegment values;
  private final MemorySegment rowIndices;
  final Allocation allocation;

  private SparseMatrix(int rows, long[] starts) {
    this.rows = rows;
    this.starts = starts;
    long count = starts[starts.length - 1];
    Allocation.Memory memory = Allocation.allocate(12.0 * count);
    values = memory.data().asSlice(0, 8 * count);
    rowIndices = memory.data().asSlice(8 * count);
    allocation = new Allocation(memory.release());
  }

  /** A copy of entries given as triplets, in any order. A repeated position is an error. */
  public static SparseMatrix copyOfTriplets(
      int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
    DenseMatrix.requireShape(rows, columns);
    Require.length("rowIndices", rowIndices.length, values.length);
    Require.length("columnIndices", columnIndices.length, values.length);
    long[] starts = new long[columns + 1];
    for (int k = 0; k < values.length; k++) {
      int i = rowIndices[k];
      int j = columnIndices[k];
      if (i < 0 || i >= rows || j < 0 || j >= columns) {
        throw new IllegalArgumentException(
            "row " + i + ", column " + j + " is outside a " + rows + " x " + columns + " matrix");
      }
      if (!Double.isFinite(values[k])) {
        throw new NonFiniteEntryException(values[k], i, j);
      }
      starts[j + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      starts[j + 1] += starts[j];
    }
    long[] order = columnOrder(rowIndices, columnIndices, starts);
    var matrix = new SparseMatrix(rows, starts);
    for (int k = 0; k < order.length; k++) {
      matrix.rowIndices.setAtIndex(JAVA_INT, k, rowIndices[(int) order[k]]);
      matrix.values.setAtIndex(JAVA_DOUBLE, k, values[(int) order[k]]);
    }
    return matrix;
  }

  /**
   * A copy of compressed columns: column j holds entries {@code starts[j]} to {@code starts[j +
   * 1]}.
   */
  public static SparseMatrix copyOfColumns(
      int rows, int[] starts, int[] rowIndices, double[] values) {
    return copyOfTriplets(
        rows, starts.length - 1, rowIndices, expand(starts, values.length), values);
  }

  /** A copy of compressed rows: row i holds entries {@code starts[i]} to {@code starts[i + 1]}. */
  public static SparseMatrix copyOfRows(
      int columns, int[] starts, int[] columnIndices, double[] values) {
    return copyOfTriplets(
        starts.length - 1, columns, expand(starts, values.length), columnIndices, values);
  }

  /** Each entry as (row, position in the input), sorted by column and then by row. */
  private static long[] columnOrder(int[] rowIndices, int[] columnIndices, long[] starts) {
    long[] next = starts.clone();
    long[] order = new long[rowIndices.length];
    for (int k = 0; k < order.length; k++) {
      order[(int) next[columnIndices[k]]++] = (long) rowIndices[k] << 32 | k;
    }
    for (int j = 0; j + 1 < starts.length; j++) {
      Arrays.sort(order, (int) starts[j], (int) starts[j + 1]);
      for (int k = (int) starts[j] + 1; k < starts[j + 1]; k++) {
        if (order[k] >> 32 == order[k - 1] >> 32) {
          throw new IllegalArgumentException(
              "row " + (order[k] >> 32) + ", column " + j + " is given twice");
        }
      }
    }
    return order;
  }

  private static int[] expand(int[] starts, int count) {
    Require.that(
        starts.length > 0 && starts[0] == 0 && starts[starts.length - 1] == count,
        "starts must run from 0 to the number of values");
    int[] owners = new int[count];
    for (int line = 0; line + 1 < starts.length; line++) {
      Require.that(
          starts[line] <= starts[line + 1] && starts[line + 1] <= count,
          "starts must not decrease");
      Arrays.fill(owners, starts[line], starts[line + 1], line);
    }
    return owners;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return starts.length - 1;
  }

  /** The position of a column's first entry. {@code start(columns())} counts all the entries. */
  public long start(int column) {
    return starts[column];
  }

  /** The stored values, column after column, as read-only doubles. */
  public MemorySegment values() {
    return allocation.check(values).asReadOnly();
  }

  /** The row of each stored value, rising within a column, as read-only ints. */
  public MemorySegment rowIndices() {
    return allocation.check(rowIndices).asReadOnly();
  }

  @Override
  public double get(int row, int column) {
    Objects.checkIndex(row, rows);
    allocation.check(values);
    long end = starts[Objects.checkIndex(column, columns()) + 1];
    long entry = SparseColumns.find(rowIndices, starts[column], end, row);
    return entry < end && rowIndices.getAtIndex(JAVA_INT, entry) == row
        ? values.getAtIndex(JAVA_DOUBLE, entry)
        : 0;
  }

  @Override
  public void close() {
    allocation.close();
  }
}
