package io.lariat.formats.internal.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.lariat.formats.internal.input.Amount;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.table.ReadOptions;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;

/**
 * How a delimited file separates its fields, as learnt from its first lines.
 *
 * @param separator the separator; a space stands for runs of spaces and tabs
 * @param padded whether spaces lie between separators and quotes
 * @param rows the first rows that are not blank
 */
public record Dialect(char separator, boolean padded, List<List<String>> rows) {
  private static final int SAMPLE_ROWS = 200;

  private static final int SAMPLE_CELLS = 5_000;

  /** Stands for "no separator", for a file of one column. */
  private static final char NONE = '\u001f';

  /** Chooses the separator that gives the most even rows with the most numbers. */
  static Dialect of(Input input, String sample, ReadOptions options) {
    String choices =
        options.separator != null
            ? options.separator.toString()
            : options.singleColumn ? NONE + "\t;,| " : "\t;,| " + NONE;
    Dialect best = split(input, sample, NONE, 0);
    double bestScore = -1;
    for (int i = 0; i < choices.length(); i++) {
      char separator = choices.charAt(i);
      if (sample.indexOf(separator) >= 0 || separator == NONE || choices.length() == 1) {
        Dialect dialect = split(input, sample, separator, SAMPLE_CELLS);
        double score = dialect.score(options.singleColumn);
        best = score > bestScore ? dialect : best;
        bestScore = Math.max(score, bestScore);
      }
    }
    return best;
  }

  CsvReader.CsvReaderBuilder parser() {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(padded)
        .maxBufferSize(separator == NONE ? Limits.LINE_LENGTH : Limits.FIELD_LENGTH);
  }

  /** The characters to parse, in which tabs count as spaces if spaces separate. */
  Reader adapt(Reader characters) {
    return separator != ' '
        ? characters
        : new FilterReader(characters) {
          @Override
          public int read(char[] buffer, int from, int length) throws IOException {
            int count = super.read(buffer, from, length);
            for (int i = from; i < from + count; i++) {
              buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
            }
            return count;
          }
        };
  }

  /** The commonest number of fields, in a tie that of the later rows. */
  int usualWidth() {
    var counts = new HashMap<Integer, Integer>();
    int width = 0;
    for (List<String> row : rows) {
      width =
          counts.merge(row.size(), 1, Integer::sum) >= counts.getOrDefault(width, 0)
              ? row.size()
              : width;
    }
    return width;
  }

  /** One column's cells in the sampled rows from {@code first} on. */
  List<String> column(int first, int column) {
    return rows.stream()
        .skip(first)
        .filter(row -> column < row.size())
        .map(row -> row.get(column))
        .toList();
  }

  private double score(boolean singleColumn) {
    int width = usualWidth();
    if (width < 2 && separator != NONE && !rows.isEmpty()) {
      return -0.5;
    }
    long cells = 0;
    long numbers = 0;
    long even = 0;
    for (List<String> row : rows.subList(Math.min(rows.size() / 2, 8), rows.size())) {
      cells += row.stream().filter(cell -> !MissingWords.USUAL.contains(cell)).count();
      numbers += row.stream().filter(Amount::isNumber).count();
      even += row.size() == width ? 1 : 0;
    }
    // Only a response file is likely to have one column, whose commas are decimal marks.
    double prior = separator != NONE ? 1 : singleColumn ? 1.5 : 0.01;
    boolean headed =
        rows.stream()
            .limit(8)
            .anyMatch(
                row ->
                    Math.abs(row.size() - width) <= 1 && row.stream().noneMatch(Amount::isNumber));
    return prior * even * (0.1 + (double) numbers / Math.max(cells, 1) + (headed ? 0.01 : 0));
  }

  private static Dialect split(Input input, String sample, char separator, int cells) {
    boolean padded =
        separator != ' '
            && (sample.contains(separator + " \"") || sample.contains("\" " + separator));
    var dialect = new Dialect(separator, padded, new ArrayList<>());
    var handler =
        CsvRecordHandler.of(
            limits ->
                limits
                    .maxFields(Limits.COLUMNS * 16)
                    .maxFieldSize(Limits.LINE_LENGTH)
                    .maxRecordSize(2 * Limits.LINE_LENGTH));
    try {
      Iterator<CsvRecord> records =
          dialect.parser().build(handler, dialect.adapt(new StringReader(sample))).iterator();
      for (long seen = 0;
          records.hasNext()
              && dialect.rows.size() < SAMPLE_ROWS
              && (seen < cells || dialect.rows.size() < 8); ) {
        List<String> row =
            records.next().getFields().stream()
                .filter(cell -> separator != ' ' || !cell.isEmpty())
                .map(input::text)
                .toList();
        if (row.stream().anyMatch(cell -> !cell.isEmpty())) {
          dialect.rows.add(row);
          seen += row.size();
        }
      }
    } catch (CsvParseException e) {
      // The rows before the fault are the evidence. If this dialect wins, reading reports it.
    }
    return dialect;
  }
}
