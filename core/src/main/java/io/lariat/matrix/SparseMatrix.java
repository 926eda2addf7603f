package io.lariat.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import io.lariat.blas.Segments;
import io.lariat.kernel.internal.support.Require;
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

  private SparseMatrix(
      int rows, long[] starts, MemorySegment rowIndices, MemorySegment values, Runnable release) {
    this.rows = rows;
    this.starts = starts;
    long count = starts[starts.length - 1];
    this.rowIndices = rowIndices.asSlice(0, Integer.BYTES * count).asReadOnly();
    this.values = values.asSlice(0, Double.BYTES * count).asReadOnly();
    allocation = new Allocation(release);
  }

  /**
   * A view of the caller's compressed columns, in the machine's byte order. Column j holds entries
   * {@code starts[j]} up to {@code starts[j + 1]}, with rising rows. The segments may be longer
   * than that needs. They are checked once, and the starts are copied. The caller still owns the
   * memory, and between calls may change the values, to finite ones. Memory from a confined arena
   * is read by one thread only.
   *
   * @param starts columns + 1 ints of 32 bits, from 0
   * @param rowIndices ints of 32 bits
   * @param values doubles
   */
  public static SparseMatrix wrapColumns(
      int rows, int columns, MemorySegment starts, MemorySegment rowIndices, MemorySegment values) {
    DenseMatrix.requireShape(rows, columns);
    return wrap(new CompressedLines("column", columns, "row", rows), starts, rowIndices, values);
  }

  /** The matrix whose columns are the lines. */
  static SparseMatrix wrap(
      CompressedLines shape, MemorySegment starts, MemorySegment indices, MemorySegment values) {
    return new SparseMatrix(
        shape.places(),
        shape.check(starts, indices, values),
        Segments.plain(indices),
        Segments.plain(values),
        () -> {});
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
    Allocation.Zeroed memory = Allocation.allocate(12.0 * order.length);
    MemorySegment indices = memory.data().asSlice(8L * order.length);
    for (int k = 0; k < order.length; k++) {
      indices.setAtIndex(JAVA_INT, k, rowIndices[(int) order[k]]);
      memory.data().setAtIndex(JAVA_DOUBLE, k, values[(int) order[k]]);
    }
    return new SparseMatrix(rows, starts, indices, memory.data(), memory.release());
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
    return allocation.check(values);
  }

  /** The row of each stored value, rising within a column, as read-only ints. */
  public MemorySegment rowIndices() {
    return allocation.check(rowIndices);
  }

  @Override
  public double get(int row, int column) {
    Objects.checkIndex(row, rows);
    allocation.check(values);
    long end = starts[Objects.checkIndex(column, columns()) + 1];
    long entry = SparseColumns.find(rowIndices, starts[column], end, row);
    return entry < end && rowIndices.getAtIndex(JAVA_INT_UNALIGNED, entry) == row
        ? values.getAtIndex(JAVA_DOUBLE_UNALIGNED, entry)
        : 0;
  }

  @Override
  public void close() {
    allocation.close();
  }
}
