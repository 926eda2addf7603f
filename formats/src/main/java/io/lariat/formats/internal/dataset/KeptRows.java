package io.lariat.formats.internal.dataset;

import io.lariat.formats.DataReader;
import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Levels;
import io.lariat.formats.internal.table.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a table that have no missing value, and its columns over those rows. */
final class KeptRows {
  final BitSet dropped = new BitSet();

  /** The kept rows that hold a category or a stratum which their model lacks. */
  final BitSet unseen = new BitSet();

  private final double[] buffer;

  KeptRows(int rows) {
    buffer = new double[rows];
  }

  int count() {
    return buffer.length - dropped.cardinality();
  }

  /** The place in the table of one of the kept rows. */
  int tableRow(int kept) {
    int row = dropped.nextClearBit(0);
    for (int k = 0; k < kept; k++) {
      row = dropped.nextClearBit(row + 1);
    }
    return row;
  }

  /** What becomes of a missing value. */
  enum Missing {
    REFUSE,
    DROP,
    KEEP
  }

  /**
   * Deals with a column's missing values, and refuses an infinite one. The remedy ends a refusal.
   */
  void findMissing(Table from, int column, Missing policy, String remedy) throws FormatException {
    if (from.isComplete(column)) {
      return;
    }
    from.read(column, buffer);
    for (int i = 0; i < buffer.length; i++) {
      if (Double.isInfinite(buffer[i])) {
        throw error(from, i, column, "is infinite");
      } else if (Double.isNaN(buffer[i]) && policy == Missing.DROP) {
        dropped.set(i);
      } else if (Double.isNaN(buffer[i]) && policy == Missing.REFUSE) {
        throw missing(from, i, column, remedy);
      }
    }
  }

  static FormatException missing(Table from, int row, int column, String remedy) {
    return error(
        from,
        row,
        column,
        "has a missing value; --missing drop leaves such rows out, "
            + remedy
            + "and --na says which words are missing values");
  }

  /**
   * The words or numbers of a column that only dropped rows hold. Some more such rows may be given.
   */
  List<String> lost(Table from, int column, double[] more) {
    from.read(column, buffer);
    Set<String> kept =
        labels(
                from,
                column,
                IntStream.range(0, buffer.length)
                    .filter(i -> !dropped.get(i))
                    .mapToDouble(i -> buffer[i]))
            .map(Levels::key)
            .collect(Collectors.toSet());
    return Levels.distinct(
        labels(
                from,
                column,
                DoubleStream.concat(
                    dropped.stream().mapToDouble(i -> buffer[i]), Arrays.stream(more)))
            .filter(label -> !kept.contains(Levels.key(label))));
  }

  /** The distinct words or numbers among some of a column's values. */
  static Stream<String> labels(Table from, int column, DoubleStream values) {
    List<String> words = from.levels(column);
    return values
        .filter(value -> !Double.isNaN(value))
        .map(value -> value + 0.0)
        .distinct()
        .mapToObj(value -> label(words, value));
  }

  static String label(List<String> words, double value) {
    return words.isEmpty() ? Numbers.plain(value) : words.get((int) value);
  }

  /** Notes that a kept row holds something that its model lacks, or refuses that. */
  void noteUnseen(
      Table from, int row, int column, String what, List<String> known, DataReader.Unseen policy)
      throws FormatException {
    if (policy == DataReader.Unseen.ERROR) {
      throw error(
          from,
          tableRow(row),
          column,
          "holds "
              + what
              + " that the model never saw; it knows "
              + Cells.some(known.stream().filter(level -> !level.isEmpty()).toList())
              + ". --unseen empty or --unseen baseline scores the other rows");
    }
    unseen.set(row);
  }

  double[] values(Table from, int column) {
    return values(from, column, new double[count()]);
  }

  /** Writes a column's values, or the indices of its levels. */
  double[] values(Table from, int column, double[] out) {
    from.read(column, buffer);
    for (int i = dropped.nextClearBit(0), filled = 0; i < buffer.length; ) {
      int end = dropped.nextSetBit(i) < 0 ? buffer.length : dropped.nextSetBit(i);
      System.arraycopy(buffer, i, out, filled, end - i);
      filled += end - i;
      i = dropped.nextClearBit(end);
    }
    return out;
  }

  /** The same for a column that must hold numbers. The remedy ends the message if it does not. */
  double[] numbers(Table from, int column, String remedy) throws FormatException {
    requireNumbers(from, column, remedy);
    return values(from, column);
  }

  static void requireNumbers(Table from, int column, String remedy) throws FormatException {
    List<String> words = from.levels(column);
    if (!words.isEmpty()) {
      throw new FormatException(
          place(from, column)
              + " must hold numbers, but it holds "
              + (Levels.areDates(words)
                  ? "dates such as "
                      + Cells.quoted(words.getFirst())
                      + "; turn them into days from a start"
                  : "text such as " + Cells.quoted(words.getFirst()) + remedy));
    }
  }

  static String place(Table from, int column) {
    return from.source() + ": column '" + from.roles().names.get(column) + "'";
  }

  static String place(Table from, int row, int column) {
    return from.source()
        + ", "
        + from.place(row)
        + ": column '"
        + from.roles().names.get(column)
        + "'";
  }

  static FormatException error(Table from, int row, int column, String predicate) {
    return new FormatException(place(from, row, column) + " " + predicate);
  }
}
