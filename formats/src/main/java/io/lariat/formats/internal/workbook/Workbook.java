package io.lariat.formats.internal.workbook;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Reads an .xlsx file: chooses a sheet, and reads its table. */
public final class Workbook {
  private static final String USUAL_PART = "xl/workbook.xml";

  private final Input input;
  private final Parts parts;
  private final String main;

  private Workbook(Input input, Parts parts, String main) {
    this.input = input;
    this.parts = parts;
    this.main = main;
  }

  /** The workbook in an archive, if it holds one. */
  public static Optional<Workbook> in(Input input, ZipFile zip) throws IOException {
    var parts = new Parts(input, zip);
    Stream<String> named =
        parts.has(USUAL_PART)
            ? Stream.of(USUAL_PART)
            : parts.links("").stream()
                .filter(link -> link.kind().equals("officeDocument"))
                .map(Parts.Link::target);
    return named
        .filter(part -> part.matches("(?i)(.*/)?workbook[^/]*\\.xml"))
        .findFirst()
        .map(part -> new Workbook(input, parts, part));
  }

  /** Without a choice, it reads the first sheet that is visible and not empty. */
  public Table read(ReadOptions options) throws IOException {
    input.lineWord = "row";
    Book book = Book.read(input, parts, main);
    List<Book.Sheet> candidates =
        options.sheet == null ? visible(book) : List.of(chosen(book, options.sheet));
    for (Book.Sheet sheet : candidates) {
      var rows = new SheetRows(book, sheet.part());
      var survey = new Survey();
      rows.forEach(survey);
      if (survey.rows() > 0) {
        return read(book, sheet, rows, survey, options);
      }
    }
    throw input.error(
        "has no cells in "
            + (options.sheet == null
                ? "any visible sheet"
                : "the sheet " + Cells.quoted(options.sheet))
            + "; its sheets are "
            + names(book));
  }

  private Table read(
      Book book, Book.Sheet sheet, SheetRows rows, Survey survey, ReadOptions options)
      throws IOException {
    if (options.sheet != null || book.sheets().size() == 1) {
      return SheetReader.read(input, book, rows, survey, options);
    }
    String choice =
        Cells.quoted(sheet.name()) + " of the sheets " + names(book) + "; --sheet chooses another";
    try {
      Table table = SheetReader.read(input, book, rows, survey, options);
      options.notices.accept(input.name + ": reading " + choice);
      return table;
    } catch (FormatException e) {
      throw new FormatException(e.getMessage() + ". That is in " + choice, e);
    }
  }

  private static List<Book.Sheet> visible(Book book) {
    return book.sheets().stream().filter(sheet -> sheet.hasCells() && !sheet.hidden()).toList();
  }

  /** By its name, or else by its number among all the sheets. */
  private Book.Sheet chosen(Book book, String wanted) throws FormatException {
    Book.Sheet sheet =
        book.sheets().stream()
            .filter(each -> each.name().equalsIgnoreCase(Input.tidy(wanted)))
            .findFirst()
            .or(
                () ->
                    wanted.matches("[1-9]\\d{0,3}")
                        ? book.sheets().stream().skip(Integer.parseInt(wanted) - 1L).findFirst()
                        : Optional.empty())
            .orElseThrow(
                () ->
                    input.error(
                        "has no sheet " + Cells.quoted(wanted) + "; it has " + names(book)));
    if (!sheet.hasCells()) {
      throw input.error(
          "has a chart or a macro, and no cells, in the sheet "
              + Cells.quoted(sheet.name())
              + "; it has "
              + names(book));
    }
    return sheet;
  }

  private static String names(Book book) {
    return book.sheets().stream()
        .map(
            sheet ->
                Cells.quoted(sheet.name())
                    + (sheet.hidden() ? " (hidden)" : sheet.hasCells() ? "" : " (a chart)"))
        .collect(Collectors.joining(", "));
  }
}
