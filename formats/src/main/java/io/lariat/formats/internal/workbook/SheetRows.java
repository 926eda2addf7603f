package io.lariat.formats.internal.workbook;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rows of a worksheet, without the rows of totals that its tables declare. Only stored values
 * are read.
 */
final class SheetRows {
  /** Takes each row that is not blank, by its number from 1. */
  @FunctionalInterface
  interface Sink {
    void accept(int row, List<Cell> cells) throws FormatException;
  }

  /** The columns of one table's row of totals. */
  private record Span(int first, int last) {}

  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})\\d{1,7}:([A-Z]{1,3})(\\d{1,7})");

  private final Book book;
  private final String part;
  private final Map<Integer, List<Span>> totals = new TreeMap<>();

  SheetRows(Book book, String part) throws IOException {
    this.book = book;
    this.part = part;
    for (Parts.Link link : book.parts().links(part)) {
      if (link.kind().equals("table") && book.parts().has(link.target())) {
        try (Xml xml = book.parts().open(link.target())) {
          noteTotals(xml);
        }
      }
    }
  }

  private void noteTotals(Xml table) throws FormatException {
    if (table.nextWithin(0) && table.number("totalsRowCount", 0) > 0) {
      Matcher range = RANGE.matcher(table.attribute("ref").replace("$", ""));
      if (range.matches()) {
        totals
            .computeIfAbsent(Integer.parseInt(range.group(3)), _ -> new ArrayList<>())
            .add(new Span(Cell.column(range.group(1)), Cell.column(range.group(2))));
      }
    }
  }

  /** The rising numbers of the rows of totals. */
  Set<Integer> totals() {
    return totals.keySet();
  }

  /** A row with no number follows the one before it. */
  void forEach(Sink sink) throws IOException {
    try (Xml xml = book.parts().open(part)) {
      while (xml.nextWithin(0)) {
        if (xml.is("sheetData")) {
          for (int data = xml.depth(), row = 0; xml.nextWithin(data); ) {
            if (xml.is("row")) {
              row = xml.number("r", row + 1);
              List<Cell> cells = cells(xml, totals.getOrDefault(row, List.of()));
              if (!cells.isEmpty()) {
                sink.accept(row, cells);
              }
            }
          }
          return;
        }
      }
    }
  }

  /** So does a cell with no address. */
  private List<Cell> cells(Xml xml, List<Span> left) throws FormatException {
    var cells = new ArrayList<Cell>();
    for (int row = xml.depth(), column = -1; xml.nextWithin(row); ) {
      if (xml.is("c")) {
        String address = xml.attribute("r");
        column = address.isEmpty() ? column + 1 : Cell.column(address);
        if (column < 0 || column >= Cell.COLUMNS || cells.size() == Cell.COLUMNS) {
          throw xml.damaged("has a cell outside the " + Cell.COLUMNS + " columns of a sheet");
        }
        Cell cell = cell(xml, column);
        if (!cell.text().isEmpty()
            && left.stream()
                .noneMatch(span -> span.first <= cell.column() && cell.column() <= span.last)) {
          cells.add(cell);
        }
      }
    }
    return cells;
  }

  /** A blank cell has no text. */
  private Cell cell(Xml xml, int column) throws FormatException {
    String type = xml.attribute("t");
    int style = xml.number("s", 0);
    String stored = null;
    String inline = null;
    boolean formula = false;
    for (int cell = xml.depth(); xml.nextWithin(cell); ) {
      if (xml.is("v")) {
        stored = xml.text();
      } else if (xml.is("is")) {
        inline = xml.item();
      } else {
        formula |= xml.is("f");
        xml.skip();
      }
    }
    if (inline != null) {
      return text(column, inline);
    } else if (stored == null || stored.isBlank()) {
      // A formula may come to an empty string.
      return formula && (stored == null || !type.equals("str"))
          ? new Cell(column, Cell.Kind.UNCALCULATED, "0", Double.NaN, true)
          : text(column, "");
    }
    String value = stored.strip();
    return switch (type) {
      case "s" -> text(column, shared(xml, xml.whole(value)));
      case "str", "inlineStr" -> text(column, Xml.plain(value));
      case "b" ->
          text(column, value.equals("0") || value.equalsIgnoreCase("false") ? "FALSE" : "TRUE");
      case "d" -> text(column, Dates.text(value));
      case "e" -> new Cell(column, Cell.Kind.ERROR, value, Double.NaN, formula);
      default -> number(column, value, style, formula);
    };
  }

  /** Some programs store NaN or other words as numbers. */
  private Cell number(int column, String value, int style, boolean formula) {
    double number = Numbers.PLAIN.quickly(value.toCharArray(), 0, value.length());
    if (number == Numbers.TEXT) {
      return text(column, Xml.plain(value));
    }
    return book.dates().isDate(style, number)
        ? text(column, book.dates().text(number))
        : new Cell(column, Cell.Kind.NUMBER, value, number, formula);
  }

  private String shared(Xml xml, int index) throws FormatException {
    if (index < 0 || index >= book.strings().size()) {
      throw xml.damaged(
          "refers to shared string " + index + ", and there are " + book.strings().size());
    }
    return book.strings().get(index);
  }

  private static Cell text(int column, String text) {
    return new Cell(column, Cell.Kind.TEXT, text, Double.NaN, false);
  }
}
