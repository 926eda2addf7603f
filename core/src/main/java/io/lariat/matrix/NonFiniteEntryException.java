package io.lariat.matrix;

import java.io.Serial;

/** A matrix holds NaN or an infinity. */
public final class NonFiniteEntryException extends IllegalArgumentException {
  @Serial private static final long serialVersionUID = 1;

  /** The entry's row. */
  private final int row;

  /** The entry's column. */
  private final int column;

  /** Reports the value found at a row and column, both counted from 0. */
  public NonFiniteEntryException(double value, int row, int column) {
    super("x holds " + value + " at row " + row + ", column " + column + " (counting from 0)");
    this.row = row;
    this.column = column;
  }

  /** The entry's row, counted from 0. */
  public int row() {
    return row;
  }

  /** The entry's column, counted from 0. */
  public int column() {
    return column;
  }
}
