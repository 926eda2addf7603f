package io.lariat.formats.internal.dataset;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.formats.internal.input.Signature;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A table with a row for each feature: its name, and any of factor, group, lower and upper. It may
 * be in any format that has text columns.
 *
 * @param source the file's name, for messages
 * @param names the features' names
 * @param columns each of the other columns that it has, in which a cell with no value is empty
 */
public record FeatureTable(String source, List<String> names, Map<String, List<String>> columns) {
  public static final FeatureTable NONE = new FeatureTable("", List.of(), Map.of());

  private static final String NAME = "name";
  private static final List<String> NUMBERS = List.of("factor", "lower", "upper");

  public static FeatureTable read(Path file, Consumer<String> notices) throws IOException {
    try (Table table = open(file)) {
      var columns = new HashMap<String, List<String>>();
      for (int j : table.roles().features) {
        String heading = table.roles().name(j).toLowerCase(Locale.ROOT);
        if (heading.equals(NAME) || heading.equals("group") || NUMBERS.contains(heading)) {
          columns.put(heading, cells(table, j, heading));
        } else {
          notices.accept(
              KeptRows.place(table, j)
                  + " is not used, since it is none of name, factor, group, lower and upper");
        }
      }
      List<String> names = columns.remove(NAME);
      if (names == null || names.isEmpty()) {
        throw new FormatException(
            file + " needs a column called 'name', with a row for each feature");
      }
      return new FeatureTable(file.toString(), names, columns);
    }
  }

  /** A list of names alone may hold spaces and commas, which must not be taken for separators. */
  private static Table open(Path file) throws IOException {
    try (var input = Input.open(file)) {
      boolean namesAlone =
          input.signature() == Signature.NONE
              && input
                  .sample()
                  .lines()
                  .map(Input::tidy)
                  .filter(line -> !line.isEmpty())
                  .limit(1)
                  .anyMatch(line -> line.matches("(?i)\"?name\"?"));
      return Readers.read(
          input,
          new ReadOptions()
              .with(
                  o -> {
                    o.verbatim = true;
                    o.header = true;
                    o.separator = namesAlone ? Character.valueOf('\t') : null;
                    o.notices = _ -> {};
                  }));
    }
  }

  private static List<String> cells(Table table, int column, String heading)
      throws FormatException {
    var cells = new ArrayList<>(table.texts(column));
    var seen = new HashSet<String>();
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (heading.equals(NAME)) {
        if (cell.isEmpty() || !seen.add(cell)) {
          throw KeptRows.error(
              table,
              i,
              column,
              cell.isEmpty() ? "is empty" : "holds " + Cells.quoted(cell) + " a second time");
        }
      } else if (MissingWords.USUAL.contains(cell)) {
        cells.set(i, "");
      } else if (NUMBERS.contains(heading)) {
        cells.set(i, cell.replace(',', '.').replace('\u2212', '-'));
        if (cell.contains(",") && Numbers.readsWithPoint(cell)) {
          throw KeptRows.error(
              table,
              i,
              column,
              "holds " + Cells.quoted(cell) + ", whose comma may mark decimals or thousands");
        } else if (Numbers.PLAIN.parse(cells.get(i)) == Numbers.TEXT) {
          throw KeptRows.error(
              table, i, column, "must hold numbers, but it holds " + Cells.quoted(cell));
        }
      }
    }
    return cells;
  }
}
