package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Amount;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.input.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns one column's cells into numbers, and finds out whether it holds numbers or text. */
public final class Cells {
  private final Input input;
  private final String name;
  private final Notation notation;
  private final MissingWords missing;
  private final Roles.Reading reading;
  private final Map<String, Integer> codes = new LinkedHashMap<>();

  /** Every cell as it was written, if the column is carried through. */
  private final List<String> texts = new ArrayList<>();

  private long numberCount;
  private long textCount;
  private long firstNumberLine;
  private long firstTextLine;

  /** The first cell that had a unit, and how many had it or were 0. */
  private String unitCell = "";

  private String unit = "";
  private long zeroOrUnitCount;

  /** The first cell whose point could separate thousands, and whether any point could not. */
  private String doubtfulCell = "";

  private boolean hasDecimalPoint;

  public Cells(
      Input input, String name, Notation notation, MissingWords missing, Roles.Reading reading) {
    this.input = input;
    this.name = name;
    this.notation = notation;
    this.missing = missing;
    this.reading = reading;
  }

  /** A cell's number, the index of its level, or NaN if it is missing. */
  public double value(char[] buffer, int from, int length, long line) throws FormatException {
    double value =
        isPlain() && textCount <= numberCount
            ? notation.numbers().quickly(buffer, from, length)
            : Numbers.TEXT;
    return value == Numbers.TEXT
        ? value(input.text(new String(buffer, from, length)), line)
        : counted(value, line);
  }

  /** The same for a cell that has been decoded. */
  public double value(String cell, long line) throws FormatException {
    if (reading.carried()) {
      texts.add(cell);
    }
    if (!reading.parsed() || (missing.contains(cell) && !reading.known().contains(cell))) {
      return reading.parsed() ? Double.NaN : 0;
    }
    if (codes.containsKey(cell)) {
      return code(cell, line);
    }
    if (reading.categorical()) {
      return missing.contains(notation.numbers().parse(cell)) ? Double.NaN : code(cell, line);
    }
    Amount amount = notation.amounts() ? Amount.of(cell) : new Amount(cell, "");
    double value = amount.value(notation.numbers());
    if (value == Numbers.TEXT) {
      return code(cell, line);
    } else if (Double.isInfinite(value)) {
      throw input.error(
          line, "column '" + name + "' holds " + quoted(cell) + ", which is not finite");
    }
    if (!amount.unit().isEmpty()) {
      noteUnit(cell, amount.unit(), value, line);
    }
    if (notation.doubtsPoints() && amount.number().contains(".")) {
      hasDecimalPoint |= !Numbers.readsWithComma(amount.number());
      doubtfulCell = doubtfulCell.isEmpty() ? cell : doubtfulCell;
    }
    return counted(value, line);
  }

  /** The same for a cell that is stored as a number, or NaN. */
  public double value(double number, long line) throws FormatException {
    if (reading.categorical() || reading.carried()) {
      return value(Double.isNaN(number) ? "" : Numbers.plain(number), line);
    }
    return Double.isNaN(number) ? number : counted(number, line);
  }

  /** Counts a cell of digits and a point as a number, unless this column may read it otherwise. */
  public boolean takesPlainNumber(double value, long line) {
    return isPlain()
        && textCount == 0
        && notation.numbers().decimal() == '.'
        && !Double.isNaN(counted(value, line));
  }

  private boolean isPlain() {
    return !reading.categorical()
        && !reading.carried()
        && !(notation.doubtsPoints() && !hasDecimalPoint);
  }

  private double counted(double value, long line) {
    if (missing.contains(value)) {
      return Double.NaN;
    }
    firstNumberLine = numberCount++ == 0 ? line : firstNumberLine;
    zeroOrUnitCount += value == 0 ? 1 : 0;
    return value;
  }

  private void noteUnit(String cell, String found, double value, long line) throws FormatException {
    if (!unit.isEmpty() && !unit.equals(found)) {
      throw input.error(
          line,
          "column '"
              + name
              + "' holds both "
              + quoted(unitCell)
              + " and "
              + quoted(cell)
              + "; put them in one unit, or give --categorical");
    }
    unitCell = unit.isEmpty() ? cell : unitCell;
    unit = found;
    zeroOrUnitCount += value == 0 ? 0 : 1;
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
              + "' "
              + (Levels.areDates(levels())
                  ? Levels.aboutDates(levels())
                  : "has over "
                      + Limits.LEVELS
                      + " different words, such as "
                      + quoted(cell)
                      + ", whose indicators would exhaust memory; leave it out with --ignore"));
    }
    return code;
  }

  /** How many cells were not missing. */
  public long count() {
    return numberCount + textCount;
  }

  public boolean holdsNumbers() {
    return numberCount > 0;
  }

  public List<String> levels() {
    return List.copyOf(codes.keySet());
  }

  public List<String> texts() {
    return texts;
  }

  /** Forgets the texts after the first few. */
  public void keepTexts(int count) {
    if (texts.size() > count) {
      texts.subList(count, texts.size()).clear();
    }
  }

  /** Its first cell with a currency or a per cent sign, or an empty string. */
  public String unitCell() {
    return unitCell;
  }

  /** Refuses columns that mix kinds of cell, or whose points nothing has shown to be decimal. */
  public static void requireClear(List<Cells> columns) throws FormatException {
    boolean decided = columns.stream().anyMatch(column -> column.hasDecimalPoint);
    for (Cells column : columns) {
      column.requireOneKind();
      if (!decided && !column.doubtfulCell.isEmpty()) {
        throw column.input.error(
            "holds numbers such as "
                + quoted(column.doubtfulCell)
                + " in column '"
                + column.name
                + "', whose point may mark decimals or thousands; say which with --decimal point or"
                + " --decimal comma");
      }
      if (column.unit.equals("%") && column.zeroOrUnitCount < column.numberCount) {
        throw column.input.error(
            "has percentages such as "
                + quoted(column.unitCell)
                + " in column '"
                + column.name
                + "', and numbers without the sign too; write them all one way");
      }
    }
  }

  private void requireOneKind() throws FormatException {
    if (numberCount == 0 || textCount == 0) {
      return;
    }
    String word = levels().getFirst();
    String remedy =
        Amount.isNumber(word)
            ? "say which mark is decimal with --decimal"
            : "correct it, call it missing with --na, or read the column as categories with"
                + " --categorical";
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

  /** The first few of some names. */
  public static String some(List<String> names) {
    return names.stream().limit(5).map(Cells::quoted).collect(Collectors.joining(", "))
        + (names.size() > 5 ? " and " + (names.size() - 5) + " more" : "");
  }

  public static String quoted(String cell) {
    return "'"
        + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell).replaceAll("\\p{Cntrl}", " ")
        + "'";
  }
}
