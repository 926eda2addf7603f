package io.lariat.formats;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A delimited text file, parsed as it streams. Columns without a role are not parsed at all. */
final class CsvTable implements Table {
  private final Input input;
  private final Roles roles;

  /** Each column's place among the used ones, or −1. */
  private final int[] places;

  private final Cells[] cells;
  private final ColumnStore store;
  private long[] lines = new long[1024];

  private CsvTable(Input input, Roles roles, Dialect dialect, int skipped, ReadOptions options)
      throws FormatException {
    this.input = input;
    this.roles = roles;
    int[] used = roles.used();
    places = new int[roles.names.size()];
    Arrays.setAll(places, j -> Math.max(Arrays.binarySearch(used, j), -1));
    cells = new Cells[used.length];
    long fileLead = Dialect.commaLead(dialect.rows().stream().skip(skipped).flatMap(List::stream));
    for (int k = 0; k < used.length; k++) {
      int j = used[k];
      cells[k] =
          new Cells(
              input,
              roles.names.get(j),
              dialect.numbers(input, skipped, j, fileLead, options),
              roles.categorical.get(j));
    }
    store = new ColumnStore(used.length);
  }

  static CsvTable read(Input input, String sample, ReadOptions options) throws IOException {
    Dialect dialect = Dialect.of(input, sample, options);
    Layout layout = Layout.of(input, dialect, options);
    var roles =
        new Roles(input.name, layout.names(), layout.named(), layout.rowNames() ? 1 : 0, options);
    if (layout.rowNames()) {
      options.notices.accept(
          input.name + ": the first column holds row names, so it is not a feature");
    }
    var table = new CsvTable(input, roles, dialect, layout.skipped(), options);
    try {
      table.parse(dialect, layout.skipped());
      return table;
    } catch (IOException | RuntimeException | Error e) {
      table.close();
      throw e;
    }
  }

  private void parse(Dialect dialect, int skipped) throws IOException {
    var handler = new Handler(dialect.separator() == ' ', skipped);
    try {
      dialect.parser().build(handler, dialect.adapt(input.characters())).forEach(_ -> {});
    } catch (CsvParseException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof UncheckedIOException known) {
        throw known;
      }
      throw input.error(
          handler.line(),
          "a quote is misplaced or never closed, or a field is longer than the limit of "
              + Limits.FIELD_LENGTH
              + " characters");
    }
    for (Cells column : cells) {
      column.requireOneKind();
    }
  }

  /** Takes fields straight from the parser's buffer. */
  private final class Handler extends AbstractBaseCsvCallbackHandler<Boolean> {
    private final boolean collapse;
    private int toSkip;
    private int count;
    private boolean blank;

    Handler(boolean collapse, int toSkip) {
      this.collapse = collapse;
      this.toSkip = toSkip;
    }

    @Override
    protected void handleBegin(long line) {
      count = 0;
      blank = true;
    }

    @Override
    protected void handleField(int index, char[] buffer, int from, int length, boolean quoted) {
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
          store.set(
              places[column],
              cells[places[column]].value(buffer, from, length, getStartingLineNumber()));
        }
      } catch (FormatException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    protected Boolean buildRecord() {
      if (!blank && toSkip > 0) {
        toSkip--;
      } else if (!blank) {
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
        lines[store.rows()] = getStartingLineNumber();
        store.endRow();
      }
      return true;
    }

    private UncheckedIOException wrongWidth(String found) {
      return new UncheckedIOException(
          input.error(
              line(),
              "the table has "
                  + places.length
                  + " columns, and this line has "
                  + found
                  + "; if it is right, name the separator with --separator"));
    }

    long line() {
      return getStartingLineNumber();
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
    store.read(places[column], out);
  }

  @Override
  public String place(int row) {
    return "line " + lines[row];
  }

  @Override
  public void close() {
    store.close();
  }
}
