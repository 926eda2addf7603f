package io.lariat.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns one column's cells into numbers, and finds out whether it holds numbers or text. */
final class Cells {
  private final Input input;
  private final String name;
  private final Numbers numbers;
  private final boolean categorical;
  private final Map<String, Integer> codes = new LinkedHashMap<>();
  private long numberCount;
  private long textCount;
  private long firstNumberLine;
  private long firstTextLine;

  Cells(Input input, String name, Numbers numbers, boolean categorical) {
    this.input = input;
    this.name = name;
    this.numbers = numbers;
    this.categorical = categorical;
  }

  /** A cell's number, the index of its level, or NaN if it is missing. */
  double value(char[] buffer, int from, int length, long line) throws FormatException {
    double value =
        categorical || textCount > numberCount
            ? Numbers.TEXT
            : numbers.quickly(buffer, from, length);
    if (value == Numbers.TEXT) {
      String cell = input.text(new String(buffer, from, length));
      value =
          codes.containsKey(cell) || (categorical && !Numbers.isMissing(cell))
              ? Numbers.TEXT
              : numbers.parse(cell);
      if (value == Numbers.TEXT) {
        return code(cell, line);
      } else if (Double.isNaN(value)) {
        return value;
      } else if (Double.isInfinite(value)) {
        throw input.error(
            line, "column '" + name + "' holds " + quoted(cell) + ", which is not finite");
      }
    }
    firstNumberLine = numberCount++ == 0 ? line : firstNumberLine;
    return value;
  }

  /** Counts a cell of digits and a point as a number, unless this column may read it otherwise. */
  boolean takesPlainNumber(long line) {
    if (categorical || textCount > 0 || numbers.decimal() != '.') {
      return false;
    }
    firstNumberLine = numberCount++ == 0 ? line : firstNumberLine;
    return true;
  }

  private int code(String cell, long line) throws FormatException {
    firstTextLine = textCount++ == 0 ? line : firstTextLine;
    int code = codes.computeIfAbsent(cell, _ -> codes.size());
    if (codes.size() > Limits.LEVELS) {
      requireOneKind();
      throw input.error(
          line,
          "column '"
              + name
              + "' has over "
              + Limits.LEVELS
              + " different words, such as "
              + quoted(cell)
              + "; leave it out with --ignore");
    }
    return code;
  }

  /** How many cells were not missing. */
  long count() {
    return numberCount + textCount;
  }

  boolean holdsNumbers() {
    return numberCount > 0;
  }

  List<String> levels() {
    return List.copyOf(codes.keySet());
  }

  void requireOneKind() throws FormatException {
    if (numberCount == 0 || textCount == 0) {
      return;
    }
    String word = levels().getFirst();
    String remedy =
        Dialect.isNumber(word)
            ? "say which mark is decimal with --decimal"
            : "correct it, or read the column as categories with --categorical";
    throw numberCount >= textCount
        ? input.error(
            firstTextLine,
            "column '"
                + name
                + "' holds numbers, but here it holds "
                + quoted(word)
                + "; "
                + remedy)
        : input.error(
            firstNumberLine,
            "column '"
                + name
                + "' holds text such as "
                + quoted(word)
                + ", but here it holds a number; "
                + remedy);
  }

  static String quoted(String cell) {
    return "'"
        + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell).replaceAll("\\p{Cntrl}", " ")
        + "'";
  }
}
