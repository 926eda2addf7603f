package io.lariat.blas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * Column-major doubles in native memory, checked on construction to lie inside their segment.
 * OpenBLAS cannot know a buffer's length, so this check is what keeps a mistake from crashing the
 * JVM.
 *
 * @param data the entries
 * @param rows the number of rows
 * @param columns the number of columns
 * @param stride the distance from one column to the next, in entries
 */
public record NativeMatrix(MemorySegment data, int rows, int columns, int stride) {
  /** Checks the shape against the segment. */
  public NativeMatrix {
    if (!data.isNative() || data.address() % Double.BYTES != 0) {
      throw new IllegalArgumentException("OpenBLAS needs native memory aligned to 8 bytes");
    }
    if (rows < 1 || columns < 1 || stride < rows) {
      throw new IllegalArgumentException(
          "no matrix is " + rows + " x " + columns + " with stride " + stride);
    }
    long needed = (columns - 1L) * stride + rows;
    if (needed > data.byteSize() / Double.BYTES) {
      throw new IllegalArgumentException(
          "a "
              + rows
              + " x "
              + columns
              + " matrix needs "
              + needed
              + " entries, but its segment holds "
              + data.byteSize() / Double.BYTES);
    }
  }

  /** A matrix of zeros that lives as long as the arena. */
  public static NativeMatrix allocate(Arena arena, int rows, int columns) {
    return new NativeMatrix(
        arena.allocate((long) rows * columns * Double.BYTES, 64), rows, columns, rows);
  }

  /** A view of the block whose first entry is at the given row and column. */
  public NativeMatrix block(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    return new NativeMatrix(data.asSlice(offset(row, column)), height, width, stride);
  }

  /** The position of an entry in {@link #data}, in bytes. */
  public long offset(int row, int column) {
    return ((long) column * stride + row) * Double.BYTES;
  }

  /** Copies the top {@code length} entries of a column into an array. */
  public void read(int column, double[] out, int from, int length) {
    MemorySegment.copy(data, JAVA_DOUBLE, offset(0, column), out, from, length);
  }

  /** Overwrites the top {@code length} entries of a column. */
  public void write(int column, double[] values, int from, int length) {
    MemorySegment.copy(values, from, data, JAVA_DOUBLE, offset(0, column), length);
  }

  void requireOutput(int height, int width) {
    if (rows != height || columns != width) {
      throw new IllegalArgumentException(
          "the result is " + height + " x " + width + ", not " + rows + " x " + columns);
    }
    if (data.isReadOnly()) {
      throw new IllegalArgumentException("the result's memory is read-only");
    }
  }
}
