package io.lariat.loss;

import java.io.Serial;

/** A value of y lies outside its family's domain. */
public final class InvalidResponseException extends IllegalArgumentException {
  @Serial private static final long serialVersionUID = 1;

  /** The value's row. */
  private final int row;

  /** What the family asks of a response. */
  private final String reason;

  /** Reports the value found at a row, counted from 0. */
  public InvalidResponseException(double value, int row, String reason) {
    super("y[" + row + "] is " + value + ", but " + reason);
    this.row = row;
    this.reason = reason;
  }

  /** The value's row, counted from 0. */
  public int row() {
    return row;
  }

  /** What the family asks of a response, such as "a class must be 0 or 1". */
  public String reason() {
    return reason;
  }
}
