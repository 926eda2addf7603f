package io.lariat.formats.internal.workbook;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.text.Dialect;
import io.lariat.formats.internal.text.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the table is on a sheet, apart from its titles and the notes beside it.
 *
 * @param first its first column
 * @param names a name for each of its columns
 * @param above the number of the last row above its data, or 0
 * @param layout whether it has a header and row names
 */
record Region(int first, List<String> names, int above, Layout layout) {
  /**
   * The table has the full columns, and those next to them that are half full, hold numbers or have
   * a heading.
   */
  static Region of(Input input, Survey survey, ReadOptions options) throws FormatException {
    BitSet full = survey.fullColumns();
    BitSet near = survey.halfFullColumns();
    near.or(survey.numeric);
    int first = extend(full.nextSetBit(0), -1, near::get);
    int end = extend(full.length() - 1, 1, near::get) + 1;
    var rows = new ArrayList<Survey.Row>();
    var texts = new ArrayList<List<String>>();
    for (Survey.Row row : survey.sample) {
      List<String> cells = row.texts(first, end);
      if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        rows.add(row);
        texts.add(cells);
      }
    }
    if (rows.isEmpty()) {
      throw input.error("has no table that starts in its first " + survey.sample.size() + " rows");
    }
    Layout layout = Layout.of(input, new Dialect(',', false, texts), options);
    var names = new ArrayList<>(layout.names());
    while (names.size() < end - first) {
      names.add("V" + (names.size() + 1));
    }
    int above = layout.skipped() == 0 ? 0 : rows.get(layout.skipped() - 1).number();
    if (!layout.named()) {
      return new Region(first, names, above, layout);
    }
    List<String> headings = rows.get(layout.skipped() - 1).texts(0, Cell.COLUMNS);
    IntPredicate headed = j -> !headings.get(j).isEmpty();
    int left = layout.rowNames() ? first : extend(first, -1, headed);
    names.addAll(0, headings.subList(left, first));
    names.addAll(headings.subList(end, extend(end - 1, 1, headed) + 1));
    return new Region(left, names, above, layout);
  }

  /** The last column that is reached by steps in one direction, each of which passes a test. */
  private static int extend(int from, int step, IntPredicate passes) {
    int column = from;
    while (column + step >= 0 && column + step < Cell.COLUMNS && passes.test(column + step)) {
      column += step;
    }
    return column;
  }

  boolean holds(int column) {
    return column >= first && column < first + names.size();
  }

  /** The text in its first rows of data. */
  Stream<String> words(Survey survey) {
    return survey.sample.stream()
        .filter(row -> row.number() > above)
        .flatMap(row -> row.cells().stream())
        .filter(cell -> holds(cell.column()) && cell.kind() == Cell.Kind.TEXT)
        .map(Cell::text);
  }

  /** The names of its columns that have no data, or only a few cells and no heading. */
  List<String> strays(Survey survey) {
    BitSet full = survey.fullColumns();
    return IntStream.range(layout.rowNames() ? 1 : 0, names.size())
        .filter(
            j ->
                layout.named()
                    && (!survey.reachesBelow(first + j, above)
                        || (!full.get(first + j) && isUnheaded(survey, j))))
        .mapToObj(names::get)
        .toList();
  }

  private boolean isUnheaded(Survey survey, int place) {
    return survey.sample.stream()
        .filter(row -> row.number() == above)
        .allMatch(row -> row.cells().stream().noneMatch(cell -> cell.column() == first + place));
  }
}
