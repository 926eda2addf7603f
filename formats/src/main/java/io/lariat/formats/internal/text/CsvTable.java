package io.lariat.formats.internal.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.ColumnStore;
import io.lariat.formats.internal.table.Notation;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import io.lariat.formats.internal.table.Typing;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A delimited text file, parsed as it streams. Columns without a role are not parsed at all. */
public final class CsvTable implements Table {
  private final Input input;
  private final Roles roles;

  /** Each column's place among the used ones, or −1. */
  private final int[] places;

  private final Cells[] cells;
  private final ColumnStore store;
  private long[] lines = new long[1024];
  private boolean endsWithBlankRow;
  private boolean reachesData;

  private CsvTable(Input input, Roles roles, Dialect dialect, int skipped, ReadOptions options)
      throws FormatException {
    this.input = input;
    this.roles = roles;
    int[] used = roles.used();
    places = new int[roles.names.size()];
    Arrays.setAll(places, j -> Math.max(Arrays.binarySearch(used, j), -1));
    cells = new Cells[used.length];
    long fileLead = Notation.commaLead(dialect.rows().stream().skip(skipped).flatMap(List::stream));
    for (int k = 0; k < used.length; k++) {
      int j = used[k];
      Roles.Reading reading = roles.reading(j);
      Notation notation =
          reading.categorical() || !reading.parsed()
              ? Notation.PLAIN
              : Notation.of(
                  input, dialect.column(skipped, j), fileLead, dialect.separator() == ';', options);
      cells[k] = new Cells(input, roles.names.get(j), notation, options.missing, reading);
    }
    store = new ColumnStore(used.length);
  }

  public static Table read(Input input, String sample, ReadOptions options) throws IOException {
    Dialect dialect = Dialect.of(input, sample, options);
    Layout layout = Layout.of(input, dialect, options);
    var roles =
        new Roles(input.name, layout.names(), layout.named(), layout.rowNames() ? 1 : 0, options);
    reportCodes(input, roles, dialect, layout, options);
    Path file = input.file;
    long pieces =
        file == null || !input.isSingleByte()
            ? 1
            : Math.min(Files.size(file) / options.pieceBytes, options.mostPieces);
    if (file != null && pieces > 1) {
      CsvPieces.Parser parser =
          (bytes, first) ->
              new CsvTable(input, roles, dialect, layout.skipped(), options)
                  .fill(dialect, first ? layout.skipped() : 0, bytes);
      Optional<Table> table =
          CsvPieces.read(
              file, input.markLength(), (int) pieces + 1, dialect.separator() + "\n", parser);
      if (table.isPresent()) {
        return table.get();
      }
    }
    return new CsvTable(input, roles, dialect, layout.skipped(), options)
        .fill(dialect, layout.skipped(), null);
  }

  /** A text file cannot say whether 02139 is a quantity. */
  private static void reportCodes(
      Input input, Roles roles, Dialect dialect, Layout layout, ReadOptions options) {
    List<String> coded =
        IntStream.of(roles.features)
            .filter(
                j ->
                    j >= 0
                        && roles.isUndecided(j)
                        && dialect.column(layout.skipped(), j).stream().anyMatch(Typing::isCode))
            .mapToObj(roles::name)
            .toList();
    if (!coded.isEmpty()) {
      options.notices.accept(
          input.name
              + ": digits with a leading 0 are read as numbers in "
              + Cells.some(coded)
              + "; if they are codes, give --categorical");
    }
  }

  /** Parses a piece of the file, or else the whole input. If that fails, the table is closed. */
  private CsvTable fill(Dialect dialect, int skipped, @Nullable InputStream piece)
      throws IOException {
    var handler = new Handler(dialect.separator() == ' ', skipped);
    try {
      parse(
          dialect,
          handler,
          piece == null ? input.characters() : afterPlainLines(dialect, handler, piece));
      return this;
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private static Reader afterPlainLines(Dialect dialect, Handler handler, InputStream piece)
      throws IOException {
    InputStream rest = piece;
    if (",;\t|".indexOf(dialect.separator()) >= 0) {

      var plain = new PlainLines(dialect.separator(), handler);
      rest = plain.read(piece);
      handler.linesBefore = plain.lines();
    }
    return new InputStreamReader(rest, StandardCharsets.ISO_8859_1);
  }

  private void parse(Dialect dialect, Handler handler, Reader characters) throws IOException {
    try {
      dialect.parser().build(handler, dialect.adapt(characters)).forEach(_ -> {});
    } catch (CsvParseException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof UncheckedIOException known) {
        throw known;
      }
      throw input.error(
          handler.line,
          "a quote is misplaced or never closed, or a field is longer than the limit of "
              + Limits.FIELD_LENGTH
              + " characters");
    }
    reachesData = handler.toSkip == 0;
    Cells.requireClear(List.of(cells));
  }

  /** Takes fields straight from the parser's buffer. */
  private final class Handler extends AbstractBaseCsvCallbackHandler<Boolean>
      implements PlainLines.Sink {
    private final boolean collapse;
    private int toSkip;
    private int count;
    private boolean blank;
    private long line;

    /** The lines that were read before the parser started. */
    private long linesBefore;

    Handler(boolean collapse, int toSkip) {
      this.collapse = collapse;
      this.toSkip = toSkip;
    }

    @Override
    protected void handleBegin(long parsed) {
      beginRow(linesBefore + parsed);
    }

    @Override
    public boolean number(double value) {
      int place = toSkip == 0 && count < places.length ? places[count] : -1;
      if (place < 0 || !cells[place].takesPlainNumber(value, line)) {
        return false;
      }
      store.set(place, value);
      count++;
      blank = false;
      endsWithBlankRow = false;
      return true;
    }

    @Override
    public void text(char[] field, int length) {
      handleField(count, field, 0, length, false);
    }

    @Override
    public void endRow() {
      buildRecord();
    }

    @Override
    public void beginRow(long line) {
      this.line = line;
      count = 0;
      blank = true;
      endsWithBlankRow = true;
    }

    @Override
    protected void handleField(int index, char[] buffer, int from, int length, boolean quoted) {
      endsWithBlankRow &= length == 0 && !quoted;
      if (collapse && length == 0 && !quoted) {
        return;
      }
      int column = count++;
      boolean needsLook = blank || column >= places.length;
      boolean filled =
          !needsLook
              || (length > 0
                  && ((buffer[from] > ' ' && buffer[from] < 127)
                      || !input.text(new String(buffer, from, length)).isEmpty()));
      blank &= !filled;
      try {
        if (toSkip == 0 && column >= places.length && filled) {
          throw wrongWidth("more");
        } else if (toSkip == 0 && column < places.length && places[column] >= 0) {
          store.set(places[column], cells[places[column]].value(buffer, from, length, line));
        }
      } catch (FormatException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    protected Boolean buildRecord() {
      if (blank) {
        for (Cells column : cells) {
          column.keepTexts(store.rows());
        }
      } else if (toSkip > 0) {
        toSkip--;
      } else {
        if (count < places.length) {
          throw wrongWidth("only " + count);
        }
        if (store.rows() == Limits.ROWS) {
          throw new UncheckedIOException(
              input.error("has more rows than the limit of " + Limits.ROWS));
        }
        lines =
            store.rows() < lines.length
                ? lines
                : Arrays.copyOf(lines, (int) Math.min(2L * lines.length, Limits.ROWS));
        lines[store.rows()] = line;
        store.endRow();
      }
      return true;
    }

    private UncheckedIOException wrongWidth(String found) {
      return new UncheckedIOException(
          input.error(
              line,
              "the table has "
                  + places.length
                  + " columns, and this line has "
                  + found
                  + "; if it is right, name the separator with --separator"));
    }
  }

  @Override
  public String source() {
    return input.name;
  }

  @Override
  public Roles roles() {
    return roles;
  }

  @Override
  public int rows() {
    return store.rows();
  }

  @Override
  public List<String> levels(int column) {
    return cells[places[column]].levels();
  }

  @Override
  public void read(int column, double[] out) {
    read(column, out, 0);
  }

  /** The same, from an index of the array on. */
  void read(int column, double[] out, int at) {
    store.read(places[column], out, at);
  }

  @Override
  public boolean isComplete(int column) {
    return cells[places[column]].count() == rows();
  }

  boolean holdsNumbers(int column) {
    return cells[places[column]].holdsNumbers();
  }

  /** Whether all the lines above the data have been passed. */
  boolean reachesData() {
    return reachesData;
  }

  /** Whether the last row had nothing but separators. */
  boolean endsWithBlankRow() {
    return endsWithBlankRow;
  }

  long line(int row) {
    return lines[row];
  }

  @Override
  public String place(int row) {
    return input.place(lines[row]);
  }

  @Override
  public List<String> texts(int column) {
    return cells[places[column]].texts();
  }

  @Override
  public String unitCell(int column) {
    return cells[places[column]].unitCell();
  }

  @Override
  public void close() {
    store.close();
  }
}
