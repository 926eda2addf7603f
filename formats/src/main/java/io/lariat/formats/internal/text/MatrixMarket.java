package io.lariat.formats.internal.text;

import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.SparseTable;
import io.lariat.formats.internal.table.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A Matrix Market file, of coordinates or of a whole array. */
public final class MatrixMarket {
  private static final Pattern BANNER =
      Pattern.compile(
          "%%matrixmarket matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern)"
              + " (general|symmetric|skew-symmetric)");
  private static final int LONGEST_WORD = 400;

  private final Input input;
  private final BufferedReader reader;
  private final char[] word = new char[LONGEST_WORD];
  private long line = 1;
  private int next;
  private final IntStream.Builder rowOf = IntStream.builder();
  private final IntStream.Builder columnOf = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();

  private MatrixMarket(Input input) throws IOException {
    this.input = input;
    reader = new BufferedReader(input.characters(), 1 << 16);
    next = reader.read();
  }

  public static Table read(Input input, ReadOptions options) throws IOException {
    return new MatrixMarket(input).read(options);
  }

  private Table read(ReadOptions options) throws IOException {
    var banner = new StringBuilder();
    for (; next >= 0 && next != '\n' && banner.length() < LONGEST_WORD; next = reader.read()) {
      banner.append((char) next);
    }
    Matcher kind =
        BANNER.matcher(banner.toString().toLowerCase(Locale.ROOT).strip().replaceAll("\\s+", " "));
    if (!kind.matches()) {
      throw input.error(
          1,
          "only real, integer and pattern matrices are read, and this is "
              + Cells.quoted(banner.substring(14).strip()));
    }
    boolean listed = kind.group(1).equals("coordinate");
    int mirror = kind.group(3).equals("general") ? 0 : kind.group(3).equals("symmetric") ? 1 : -1;
    int rows = whole();
    int columns = whole();
    double count =
        listed
            ? whole()
            : mirror == 0 ? (double) rows * columns : rows * ((double) rows + mirror) / 2;
    SparseTable.requireShape(input, rows, columns, mirror == 0 ? count : 2 * count);
    for (int e = 0, i = mirror < 0 ? 1 : 0, j = 0; e < count; e++) {
      if (listed) {
        i = whole() - 1;
        j = whole() - 1;
        if (i < 0 || i >= rows || j < 0 || j >= columns) {
          throw input.error(
              line,
              "row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + " is outside its "
                  + rows
                  + " rows and "
                  + columns
                  + " columns, which count from 1");
        }
      }
      add(i, j, kind.group(2).equals("pattern") ? 1 : number(), mirror);
      if (++i == rows) {
        j++;
        i = mirror == 0 ? 0 : mirror < 0 ? j + 1 : j;
      }
    }
    if (nextWord() > 0) {
      throw input.error(
          line, "there are more entries than the " + (long) count + " that the file states");
    }
    return new SparseTable(
        input,
        rows,
        columns,
        rowOf.build().toArray(),
        columnOf.build().toArray(),
        values.build().toArray(),
        options);
  }

  private void add(int i, int j, double value, int mirror) {
    rowOf.add(i);
    columnOf.add(j);
    values.add(value);
    if (mirror != 0 && i != j) {
      add(j, i, mirror * value, 0);
    }
  }

  private int whole() throws IOException {
    double value = number();
    if (value != (int) value) {
      throw input.error(
          line, value + " is not a size or an index within the limit of " + Limits.ROWS);
    }
    return (int) value;
  }

  private double number() throws IOException {
    int length = nextWord();
    if (length == 0) {
      throw input.error(line, "the file is cut short");
    }
    double value = Numbers.PLAIN.quickly(word, 0, length);
    if (value != Numbers.TEXT) {
      return value;
    }
    String text = new String(word, 0, length);
    value = MissingWords.USUAL.contains(text) ? Double.NaN : Numbers.PLAIN.parse(text);
    if (Double.isInfinite(value)) {
      throw input.error(line, Cells.quoted(text) + " is not a finite number");
    }
    return value;
  }

  /** Skips spaces and comments, and returns the length of the word after them. */
  private int nextWord() throws IOException {
    for (boolean comment = false;
        next >= 0 && (comment || next <= ' ' || next == '%');
        next = reader.read()) {
      comment = next == '%' || (comment && next != '\n');
      line += next == '\n' ? 1 : 0;
    }
    int length = 0;
    for (; next > ' '; next = reader.read()) {
      if (length == LONGEST_WORD) {
        throw input.error(line, "a word is longer than any number");
      }
      word[length++] = (char) next;
    }
    return length;
  }
}
