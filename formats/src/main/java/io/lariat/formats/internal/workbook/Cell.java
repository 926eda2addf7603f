package io.lariat.formats.internal.workbook;

/**
 * A cell that is not blank.
 *
 * @param column its column, from 0
 * @param text its value as text
 * @param number its value if that is a number, and otherwise NaN
 * @param formula whether a formula gave it
 */
record Cell(int column, Kind kind, String text, double number, boolean formula) {
  /** Excel's last column is XFD. */
  static final int COLUMNS = 16_384;

  enum Kind {
    NUMBER,
    /** Dates and truth values are text too. */
    TEXT,
    /** Such as #REF!. */
    ERROR,
    /** A formula whose value was not stored. */
    UNCALCULATED
  }

  /** The column of an address such as AB12, from 0; or −1 if it has none, or one past the last. */
  static int column(String address) {
    int column = 0;
    for (int k = 0;
        k < address.length() && Character.isLetter(address.charAt(k)) && column <= COLUMNS;
        k++) {
      column = 26 * column + Character.toUpperCase(address.charAt(k)) - 'A' + 1;
    }
    return column <= COLUMNS ? column - 1 : -1;
  }

  /** The reverse. */
  static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
