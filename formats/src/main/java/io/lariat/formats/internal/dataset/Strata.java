package io.lariat.formats.internal.dataset;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Levels;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads each row's stratum, from one column or from several together. */
final class Strata {
  private Strata() {}

  /**
   * The labels are a model's, if the options have those, and otherwise the rows' own in sort order.
   */
  static Labels read(Table table, KeptRows rows, ReadOptions options) throws FormatException {
    String[] cells = cells(table, rows);
    List<String> labels =
        options.knownStrata.isEmpty()
            ? Levels.distinct(Stream.of(cells).distinct())
            : options.knownStrata;
    if (options.knownStrata.isEmpty()) {
      Levels.reportCaseTwins(
          KeptRows.place(table, table.roles().strata[0]), labels, options.notices);
    }
    var levels = new Levels(labels);
    double[] codes = new double[cells.length];
    for (int i = 0; i < codes.length; i++) {
      int place = levels.find(cells[i]);
      if (place < 0) {
        rows.noteUnseen(
            table,
            i,
            table.roles().strata[0],
            Cells.quoted(cells[i]) + ", a stratum",
            labels,
            options.unseen);
      }
      codes[i] = Math.max(place, 0);
    }
    return new Labels(codes, labels);
  }

  /**
   * Several columns' words are joined by commas, each in one spelling and with its own commas
   * escaped.
   */
  private static String[] cells(Table table, KeptRows rows) {
    int[] columns = table.roles().strata;
    String[] cells = new String[rows.count()];
    for (int column : columns) {
      List<String> words =
          table.levels(column).stream()
              .map(
                  word ->
                      columns.length == 1
                          ? word
                          : Levels.key(word).replace("\\", "\\\\").replace(",", "\\,"))
              .toList();
      double[] values = rows.values(table, column);
      Arrays.setAll(
          cells,
          i ->
              cells[i] == null
                  ? words.get((int) values[i])
                  : cells[i] + ", " + words.get((int) values[i]));
    }
    return cells;
  }
}
