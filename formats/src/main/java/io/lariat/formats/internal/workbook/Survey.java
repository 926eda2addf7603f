package io.lariat.formats.internal.workbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What one pass over a sheet shows: its first rows, and how full each column is. */
final class Survey implements SheetRows.Sink {
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 5_000;
  private static final int FEWEST_ROWS = 16;

  /** A row that is not blank. */
  record Row(int number, List<Cell> cells) {
    /** The text of each column from {@code first} up to {@code end}. */
    List<String> texts(int first, int end) {
      var texts = new ArrayList<>(Collections.nCopies(end - first, ""));
      cells.stream()
          .filter(cell -> cell.column() >= first && cell.column() < end)
          .forEach(cell -> texts.set(cell.column() - first, cell.text()));
      return texts;
    }
  }

  final List<Row> sample = new ArrayList<>();

  /** The columns that have a cell which is stored as a number. */
  final BitSet numeric = new BitSet();

  // By column: how many cells it has, and how many of those are not alone in their rows, as a title
  // is.
  private final int[] filled = new int[Cell.COLUMNS];
  private final int[] accompanied = new int[Cell.COLUMNS];
  private final int[] lastRows = new int[Cell.COLUMNS];

  private int rows;
  private int fullRows;
  private int sampledCells;
  private boolean hasCalculated;

  @Override
  public void accept(int row, List<Cell> cells) {
    rows++;
    fullRows += cells.size() > 1 ? 1 : 0;
    if (sample.size() < FEWEST_ROWS
        || (sample.size() < SAMPLE_ROWS && sampledCells < SAMPLE_CELLS)) {
      sample.add(new Row(row, cells));
      sampledCells += cells.size();
    }
    for (Cell cell : cells) {
      filled[cell.column()]++;
      accompanied[cell.column()] += cells.size() > 1 ? 1 : 0;
      lastRows[cell.column()] = row;
      if (cell.kind() == Cell.Kind.NUMBER) {
        numeric.set(cell.column());
        hasCalculated |= cell.formula() && cell.number() != 0;
      }
    }
  }

  int rows() {
    return rows;
  }

  /** Whether any formula has a number other than 0. */
  boolean hasCalculated() {
    return hasCalculated;
  }

  /** Whether a column has a cell below some row. */
  boolean reachesBelow(int column, int row) {
    return column >= 0 && column < Cell.COLUMNS && lastRows[column] > row;
  }

  /** The columns that are more than half as full as the fullest. Notes are not. */
  BitSet fullColumns() {
    return columnsOverHalf(1);
  }

  /** With those that are just half as full, as the labels of one row are beside its header. */
  BitSet halfFullColumns() {
    return columnsOverHalf(0);
  }

  private BitSet columnsOverHalf(int margin) {
    int[] counts = fullRows > 1 ? accompanied : filled;
    int most = Arrays.stream(counts).max().orElseThrow();
    var found = new BitSet();
    IntStream.range(0, counts.length)
        .filter(j -> 2L * counts[j] >= (long) most + margin)
        .forEach(found::set);
    return found;
  }
}
