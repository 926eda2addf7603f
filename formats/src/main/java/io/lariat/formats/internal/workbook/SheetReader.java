package io.lariat.formats.internal.workbook;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import io.lariat.formats.internal.table.TypedColumn;
import io.lariat.formats.internal.table.TypedTable;
import io.lariat.formats.internal.table.Typing;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the table of one worksheet, in a second pass after its {@link Survey}. */
final class SheetReader implements SheetRows.Sink {
  private final Input input;
  private final Region region;
  private final Roles roles;
  private final @Nullable TypedColumn[] columns;

  /** Whether a formula's 0 only stands in for a value, as in a file from XlsxWriter. */
  private final boolean zerosAreStandIns;

  private final int[] lines;
  private int rows;

  private SheetReader(Input input, Region region, Roles roles, int most, boolean zerosAreStandIns) {
    this.input = input;
    this.region = region;
    this.roles = roles;
    this.zerosAreStandIns = zerosAreStandIns;
    lines = new int[most];
    columns = new TypedColumn[region.names().size()];
    for (int j : roles.used()) {
      columns[j] = new TypedColumn(most, roles.reading(j));
    }
  }

  static Table read(Input input, Book book, SheetRows sheet, Survey survey, ReadOptions options)
      throws IOException {
    Region region = Region.of(input, survey, options);
    List<String> strays = region.strays(survey);
    var roles =
        new Roles(
            input.name,
            region.names(),
            region.layout().named(),
            region.layout().rowNames() ? 1 : 0,
            options.ignoring(strays));

    report(
        input,
        region,
        survey,
        sheet.totals(),
        options.recipe == null
            ? strays.stream().filter(name -> !options.ignored.contains(name)).toList()
            : List.of(),
        options);
    TypedTable.requireRoom(input, roles, survey.rows());
    var reader =
        new SheetReader(
            input, region, roles, survey.rows(), book.recalculates() && !survey.hasCalculated());
    sheet.forEach(reader);
    if (reader.rows == 0) {
      throw input.error("has no rows of data");
    }
    var typing = new Typing(false, !survey.numeric.isEmpty());
    var table =
        new TypedTable(
            input,
            roles,
            reader.rows,
            i -> reader.lines[i],
            typing,
            typing.commaLead(region.words(survey)),
            options);
    for (int j : roles.used()) {
      table.settle(j, Objects.requireNonNull(reader.columns[j]));
    }
    return table.finish();
  }

  private static void report(
      Input input,
      Region region,
      Survey survey,
      Set<Integer> totals,
      List<String> strays,
      ReadOptions options) {
    totals.forEach(
        row ->
            options.notices.accept(
                input.name + ": row " + row + " is declared to hold totals, so it is left out"));
    List<String> beside =
        IntStream.range(0, Cell.COLUMNS)
            .filter(j -> !region.holds(j) && survey.reachesBelow(j, 0))
            .mapToObj(Cell::letters)
            .toList();
    if (!beside.isEmpty()) {
      options.notices.accept(
          input.name
              + ": the few cells beside the table, in column(s) "
              + Cells.some(beside)
              + ", are left out");
    }
    if (!strays.isEmpty()) {
      options.notices.accept(
          input.name
              + ": these columns have no data, or a few cells and no heading, so they are not"
              + " features: "
              + Cells.some(strays));
    }
  }

  @Override
  public void accept(int row, List<Cell> cells) throws FormatException {
    if (row <= region.above() || cells.stream().noneMatch(cell -> region.holds(cell.column()))) {
      return;
    }
    for (Cell cell : cells) {
      TypedColumn column =
          region.holds(cell.column()) ? columns[cell.column() - region.first()] : null;
      if (column != null) {
        store(row, cell, column);
      }
    }
    lines[rows++] = row;
  }

  private void store(int row, Cell cell, TypedColumn column) throws FormatException {
    int place = cell.column() - region.first();
    if (cell.kind() == Cell.Kind.UNCALCULATED
        || (zerosAreStandIns && cell.formula() && cell.kind() == Cell.Kind.NUMBER)) {
      throw input.error(
          row,
          "column '"
              + roles.name(place)
              + "' has a formula, in "
              + Cell.letters(cell.column())
              + row
              + ", whose value was never calculated; open the workbook in a spreadsheet program,"
              + " recalculate it and save it");
    } else if (cell.kind() == Cell.Kind.NUMBER) {
      column.set(rows, cell.number(), cell::text);
    } else if (cell.kind() == Cell.Kind.TEXT
        || roles.reading(place).known().contains(cell.text())) {
      // Any other error is a missing value.
      column.set(rows, cell.text());
    }
  }
}
