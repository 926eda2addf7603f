package io.lariat.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.lariat.kernel.internal.support.Require;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** A dense matrix of doubles or floats. Arithmetic on it is always in double precision. */
public final class DenseMatrix implements Matrix {
  /** How an entry is stored, in the machine's byte order. */
  public enum Precision {
    /** Eight bytes. */
    FLOAT64,
    /** Four bytes: half the memory and traffic. A fit's gap is for the values as stored. */
    FLOAT32;

    /** The size of an entry. */
    public int bytes() {
      return this == FLOAT64 ? Double.BYTES : Float.BYTES;
    }
  }

  /** Which entries are adjacent in memory. */
  public enum Order {
    /** Those of a column, as in Fortran and R. This is the faster order. */
    COLUMNS,
    /** Those of a row, as in C and NumPy. */
    ROWS
  }

  private static final int CACHE_LINE = 64;

  private final MemorySegment data;
  private final int rows;
  private final int columns;
  private final Precision precision;
  private final long rowStep;
  private final long columnStep;
  final Allocation allocation;

  private DenseMatrix(
      MemorySegment data,
      int rows,
      int columns,
      Precision precision,
      long rowStep,
      long columnStep,
      Runnable release) {
    this.data = data;
    this.rows = rows;
    this.columns = columns;
    this.precision = precision;
    this.rowStep = rowStep;
    this.columnStep = columnStep;
    this.allocation = new Allocation(release);
  }

  /** A matrix of zeros in column order, to fill through {@link #set} or {@link #setColumn}. */
  public static DenseMatrix zeros(int rows, int columns, Precision precision) {
    requireShape(rows, columns);
    // Columns start on cache lines. Long ones lie an odd number apart, to fall in different sets.
    long lines = Math.ceilDiv((long) rows * precision.bytes(), CACHE_LINE);
    long columnStep = CACHE_LINE * (lines < 64 ? lines : lines | 1);
    Allocation.Zeroed memory = Allocation.allocate((double) columnStep * columns);
    return new DenseMatrix(
        memory.data(), rows, columns, precision, precision.bytes(), columnStep, memory.release());
  }

  /** A copy of the given rows, which must be equally long. */
  public static DenseMatrix copyOfRows(double[][] rows) {
    int columns = requireRectangle("row", rows);
    DenseMatrix matrix = zeros(rows.length, columns, Precision.FLOAT64);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.data.set(JAVA_DOUBLE, matrix.offset(i, j), rows[i][j]);
      }
    }
    return matrix;
  }

  /** A copy of the given columns, which must be equally long. */
  public static DenseMatrix copyOfColumns(double[][] columns) {
    DenseMatrix matrix =
        zeros(requireRectangle("column", columns), columns.length, Precision.FLOAT64);
    for (int j = 0; j < columns.length; j++) {
      matrix.setColumn(j, 0, columns[j], columns[j].length);
    }
    return matrix;
  }

  /**
   * A view of the caller's native memory, such as a mapped file or an Arrow buffer. The caller
   * still owns it. Memory from a confined arena is read by one thread only.
   */
  public static DenseMatrix wrap(
      MemorySegment data, int rows, int columns, Order order, Precision precision) {
    return wrap(data, rows, columns, order, precision, () -> {});
  }

  /** The same view, which runs {@code release} when it is closed. */
  public static DenseMatrix wrap(
      MemorySegment data,
      int rows,
      int columns,
      Order order,
      Precision precision,
      Runnable release) {
    requireShape(rows, columns);
    Require.that(
        data.isNative(), "only native memory can be wrapped; copy an array with copyOfRows");
    long bytes = precision.bytes();
    if ((long) rows * columns > data.byteSize() / bytes) {
      throw new IllegalArgumentException(
          rows
              + " x "
              + columns
              + " entries of "
              + bytes
              + " bytes do not fit in "
              + data.byteSize());
    }
    return order == Order.COLUMNS
        ? new DenseMatrix(data, rows, columns, precision, bytes, bytes * rows, release)
        : new DenseMatrix(data, rows, columns, precision, bytes * columns, bytes, release);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  /** How an entry is stored. */
  public Precision precision() {
    return precision;
  }

  /** The entries, at the positions that {@link #offset} gives. */
  public MemorySegment segment() {
    return allocation.check(data);
  }

  /** The position of an entry in {@link #segment}, in bytes. It is linear in both indices. */
  public long offset(int row, int column) {
    return row * rowStep + column * columnStep;
  }

  @Override
  public double get(int row, int column) {
    long at = offset(Objects.checkIndex(row, rows), Objects.checkIndex(column, columns));
    return precision == Precision.FLOAT64
        ? segment().get(JAVA_DOUBLE_UNALIGNED, at)
        : segment().get(JAVA_FLOAT_UNALIGNED, at);
  }

  /** Overwrites one entry. Do not call it while a fit reads the matrix. */
  public void set(int row, int column, double value) {
    long at = offset(Objects.checkIndex(row, rows), Objects.checkIndex(column, columns));
    if (precision == Precision.FLOAT64) {
      segment().set(JAVA_DOUBLE_UNALIGNED, at, value);
    } else {
      segment().set(JAVA_FLOAT_UNALIGNED, at, (float) value);
    }
  }

  /** Overwrites {@code count} entries of a column, from {@code firstRow} down. */
  public void setColumn(int column, int firstRow, double[] values, int count) {
    Objects.checkFromIndexSize(firstRow, count, rows);
    long at = offset(firstRow, Objects.checkIndex(column, columns));
    if (precision == Precision.FLOAT64 && rowStep == Double.BYTES) {
      MemorySegment.copy(values, 0, segment(), JAVA_DOUBLE_UNALIGNED, at, count);
    } else {
      for (int i = 0; i < count; i++) {
        set(firstRow + i, column, values[i]);
      }
    }
  }

  @Override
  public void close() {
    allocation.close();
  }

  static void requireShape(int rows, int columns) {
    Require.that(rows > 0, "the matrix has no rows");
    Require.that(columns > 0, "the matrix has no columns");
  }

  private static int requireRectangle(String kind, double[][] lines) {
    int length = lines.length == 0 ? 1 : lines[0].length;
    for (int i = 0; i < lines.length; i++) {
      if (lines[i].length != length) {
        Require.length(kind + " " + i, lines[i].length, length);
      }
    }
    return length;
  }
}
