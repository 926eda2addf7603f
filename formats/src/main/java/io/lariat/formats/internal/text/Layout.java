package io.lariat.formats.internal.text;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Amount;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.table.NumberedHeader;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where the data of a delimited file or a sheet starts, and what its columns are called.
 *
 * @param skipped how many rows that are not blank come before the data
 * @param names a name for each column
 * @param named whether the names come from a header
 * @param rowNames whether the first column only labels the rows
 */
public record Layout(int skipped, List<String> names, boolean named, boolean rowNames) {
  private static final Set<String> ROW_NAMES = Set.of("", "row.names", "rownames", "unnamed: 0");

  public static Layout of(Input input, Dialect dialect, ReadOptions options)
      throws FormatException {
    List<List<String>> rows = dialect.rows();
    if (rows.isEmpty()) {
      throw input.error("is empty, or its first line has an unclosed quote");
    }
    int usual = dialect.usualWidth();
    int width =
        rows.stream()
            .filter(row -> row.size() == usual)
            .mapToInt(Layout::filledWidth)
            .max()
            .orElseThrow();
    if (width > Limits.COLUMNS) {
      throw input.error("has " + width + " columns, and the limit is " + Limits.COLUMNS);
    }
    List<List<String>> body = rows.subList(rows.size() / 2, rows.size());
    int[] numeric =
        IntStream.range(0, width)
            .filter(
                j ->
                    2
                            * body.stream()
                                .filter(row -> j < row.size() && Amount.isNumber(row.get(j)))
                                .count()
                        > body.size())
            .toArray();
    int firstData =
        IntStream.range(0, rows.size())
            .filter(i -> isData(rows.get(i), numeric, width, options.missing))
            .findFirst()
            .orElse(rows.size());
    int header = findHeader(rows, numeric.length == 0 ? -1 : firstData, width, options);
    if (header < 0
        && options.header == null
        && firstData < rows.size()
        && NumberedHeader.isOne(input.name, rows.subList(firstData, rows.size()), width, options)) {
      header = firstData;
    }
    int firstFull =
        IntStream.range(0, rows.size())
            .filter(
                i -> rows.get(i).size() >= width && (filledWidth(rows.get(i)) > 1 || width == 1))
            .findFirst()
            .orElse(0);
    int titles = header >= 0 ? header : Math.min(firstData, firstFull);
    if (titles > 0) {
      options.notices.accept(input.name + ": skipped " + titles + " line(s) above the table");
    }
    Layout layout =
        header < 0
            ? new Layout(titles, Roles.numbered(width), false, false)
            : headed(header, rows, width);
    if (layout.rowNames) {
      options.notices.accept(
          input.name + ": the first column holds row names, so it is not a feature");
    }
    return layout;
  }

  private static Layout headed(int header, List<List<String>> rows, int width) {
    List<String> row = rows.get(header);
    var names = new ArrayList<>(row.subList(0, filledWidth(row)));
    // NumPy writes its header as a comment.
    if (names.getFirst().equals("#") && names.size() > width) {
      names.removeFirst();
    } else if (names.getFirst().startsWith("# ")) {
      names.set(0, names.getFirst().substring(2));
    }
    // R gives its row names no heading at all. They are distinct, as a column that merely lost its
    // name need not be.
    List<List<String>> data = rows.subList(header + 1, rows.size());
    if (names.size() == width - 1
        && row.size() < width
        && data.stream().map(List::getFirst).distinct().count() == data.size()) {
      names.addFirst("");
    }
    boolean rowNames =
        names.size() > 1 && ROW_NAMES.contains(names.getFirst().toLowerCase(Locale.ROOT));
    while (names.size() < Math.min(width, row.size())) {
      names.add("");
    }
    for (int j = 0; j < names.size(); j++) {
      names.set(j, names.get(j).isEmpty() ? (j == 0 ? "row.names" : "V" + (j + 1)) : names.get(j));
    }
    return new Layout(header + 1, names, true, rowNames);
  }

  /** The fullest row above the data, the lowest of them if several hold no number, or else −1. */
  private static int findHeader(
      List<List<String>> rows, int firstData, int width, ReadOptions options) {
    if (Boolean.FALSE.equals(options.header)) {
      return -1;
    }
    int header = -1;
    int least = Math.max(width - 1, Math.min(width, 2));
    for (int i = 0; i < (firstData < 0 ? rows.size() : firstData); i++) {
      List<String> row = rows.get(i);
      boolean full = filledWidth(row) >= least && filledWidth(row) <= width + 1;
      if (full
          && (header < 0
              || (firstData >= 0 && firstData < rows.size() && isBetter(row, rows.get(header))))) {
        header = i;
      }
    }
    if (firstData < 0 && width == 1 && options.header == null) {
      // A column of words has a header if its first word never comes again.
      return Collections.frequency(rows, rows.getFirst()) == 1 ? 0 : -1;
    }
    return header < 0 && Boolean.TRUE.equals(options.header)
        ? Math.clamp(firstData, 0, rows.size() - 1)
        : header;
  }

  private static boolean isBetter(List<String> row, List<String> header) {
    return row.stream().noneMatch(Amount::isNumber)
        && row.stream().filter(cell -> !MissingWords.USUAL.contains(cell)).count()
            >= header.stream().filter(cell -> !cell.isEmpty()).count() - 1;
  }

  private static boolean isData(List<String> row, int[] numeric, int width, MissingWords missing) {
    return row.size() >= width
        && IntStream.of(numeric)
            .allMatch(
                j ->
                    Amount.isNumber(row.get(j))
                        || missing.contains(row.get(j))
                        || MissingWords.USUAL.contains(row.get(j)))
        && IntStream.of(numeric).anyMatch(j -> Amount.isNumber(row.get(j)));
  }

  /** The number of fields, without the empty ones at the end. */
  private static int filledWidth(List<String> row) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
