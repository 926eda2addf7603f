package io.lariat.formats.internal.text;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Notation;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a LIBSVM file, parsed into compressed rows. The indices are still the file's own.
 */
public final class LibsvmRows {
  private static final Pattern PAIR = Pattern.compile("(-?\\d+|qid):[^:]*");

  private static final Pattern LABELS = Pattern.compile("\\d++(,\\d++)++");

  private static final Pattern BASE =
      Pattern.compile("(?i)\\b(?:(zero|0)|one|1)[- ](?:based|indexed)");

  private final Input input;
  private final ReadOptions options;

  final Cells labelCells;
  final BitSet dropped = new BitSet();
  final BitSet incomplete = new BitSet();
  final List<Double> droppedLabels = new ArrayList<>();
  double[] labels = new double[1024];
  long[] lines = new long[1024];
  int[] starts = new int[1025];
  int[] indices = new int[1024];
  double[] values = new double[1024];
  int rows;
  int entries;
  long largest;
  long largestLine;

  /** The first index that a comment gives. */
  @Nullable Integer stated;

  LibsvmRows(Input input, ReadOptions options) {
    this.input = input;
    this.options = options;
    labelCells = new Cells(input, "label", Notation.PLAIN, options.missing, Roles.Reading.PLAIN);
  }

  /** Whether the first line with more than a label has only index:value pairs after it. */
  public static boolean recognises(String sample) {
    return sample
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip().split("\\s+", 4))
        .filter(words -> words.length > 1)
        .findFirst()
        .filter(
            words ->
                (!words[0].matches(".*[,;].*") || LABELS.matcher(words[0]).matches())
                    && Arrays.stream(words, 1, Math.min(words.length, 3))
                        .allMatch(PAIR.asMatchPredicate()))
        .isPresent();
  }

  void parse(Reader reader) throws IOException {
    char[] buffer = new char[1 << 16];
    char[] line = new char[256];
    int length = 0;
    long number = 1;
    char previous = 0;
    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
      for (int i = 0; i < count; previous = buffer[i++]) {
        if (buffer[i] == '\r' || (buffer[i] == '\n' && previous != '\r')) {
          parseLine(line, length, number++);
          length = 0;
        } else if (length == Limits.LINE_LENGTH) {
          throw input.error(
              number, "the line is longer than the limit of " + Limits.LINE_LENGTH + " characters");
        } else {
          line = length < line.length ? line : Arrays.copyOf(line, 2 * length);
          line[length++] = buffer[i];
        }
      }
    }
    parseLine(line, length, number);
    Cells.requireClear(List.of(labelCells));
  }

  private void parseLine(char[] line, int length, long number) throws FormatException {
    if (rows == 0 && length > 0 && line[0] == '#') {
      Matcher comment = BASE.matcher(new String(line, 0, length));
      stated = comment.find() ? Integer.valueOf(comment.group(1) != null ? 0 : 1) : stated;
    }
    int words = 0;
    double label = 0;
    boolean missing = false;
    for (int from = 0, to = 0;
        from < length && line[from] != '#';
        from = to == from ? to + 1 : to, to = from) {
      while (to < length && line[to] > ' ' && line[to] != '#') {
        to++;
      }
      if (to > from && words++ == 0 && !isPair(line, from, to, number)) {
        label = usesLabels() ? labelCells.value(line, from, to - from, number) : 0;
        missing = Double.isNaN(label);
      } else if (to > from) {
        missing |= !parsePair(line, from, to, number);
      }
    }
    if (missing && !options.dropMissing) {
      throw input.error(number, "a value is missing; --missing drop leaves such rows out");
    } else if (missing && options.responseFile != null) {
      incomplete.set(rows);
      entries = starts[rows];
      endRow(label, number);
    } else if (missing) {
      dropped.set(rows + dropped.cardinality());
      droppedLabels.add(label);
      entries = starts[rows];
    } else if (words > 0) {
      endRow(label, number);
    }
  }

  /** Whether a line's first word is no label. Rows to be scored need none, and may have several. */
  private boolean isPair(char[] line, int from, int to, long number) throws FormatException {
    String word = new String(line, from, to - from);
    boolean pair = word.indexOf(':') > 0 && PAIR.matcher(word).matches();
    if (usesLabels() && (pair || (word.indexOf(',') > 0 && LABELS.matcher(word).matches()))) {
      throw input.error(
          number,
          (pair ? "the row has no label" : "the row has the labels " + Cells.quoted(word))
              + ", as in a multilabel LIBSVM file; Lariat fits one label a row, which --y can"
              + " give");
    }
    return pair;
  }

  /** Stores a pair, and says whether it has a value. */
  private boolean parsePair(char[] line, int from, int to, long number) throws FormatException {
    long index = 0;
    int colon = from;
    for (; colon < to && line[colon] >= '0' && line[colon] <= '9'; colon++) {
      index = Math.min(10 * index + line[colon] - '0', Integer.MAX_VALUE);
    }
    double value = Numbers.TEXT;
    if (colon > from && colon < to && line[colon] == ':') {
      value = Numbers.PLAIN.quickly(line, colon + 1, to - colon - 1);
      value = value == Numbers.TEXT ? slowly(new String(line, colon + 1, to - colon - 1)) : value;
    } else if (new String(line, from, to - from).startsWith("qid:")) {
      return true;
    }
    if (Double.isInfinite(value) || index > Limits.SPARSE_INDEX) {
      throw input.error(
          number,
          Cells.quoted(new String(line, from, to - from))
              + " is not index:value, with a finite value and an index from 0 to the limit of "
              + Limits.SPARSE_INDEX);
    }
    if (index > largest) {
      largest = index;
      largestLine = number;
    }
    value = options.missing.contains(value) ? Double.NaN : value;
    if (Double.isNaN(value) && !options.impute) {
      // Until the first index is settled, this may be either of two features.
      return options.needed != null
          && options.needed.get((int) Math.max(index - 1, 0), (int) index + 1).isEmpty();
    }
    if (entries == indices.length) {
      indices = Arrays.copyOf(indices, grown(entries));
      values = Arrays.copyOf(values, indices.length);
    }
    indices[entries] = (int) index;
    values[entries++] = value;
    return true;
  }

  boolean usesLabels() {
    return options.wantsResponse() && options.responseFile == null;
  }

  private double slowly(String word) {
    return options.missing.contains(word) ? Double.NaN : Numbers.PLAIN.parse(word);
  }

  private void endRow(double label, long number) throws FormatException {
    int[] sorted = Arrays.copyOfRange(indices, starts[rows], entries);
    Arrays.sort(sorted);
    for (int k = 1; k < sorted.length; k++) {
      if (sorted[k] == sorted[k - 1]) {
        throw input.error(number, "index " + sorted[k] + " is repeated");
      }
    }
    if (rows == labels.length) {
      labels = Arrays.copyOf(labels, grown(rows));
      lines = Arrays.copyOf(lines, labels.length);
      starts = Arrays.copyOf(starts, labels.length + 1);
    }
    labels[rows] = label;
    lines[rows] = number;
    starts[++rows] = entries;
  }

  private int grown(int length) throws FormatException {
    if (length == Limits.ROWS) {
      throw input.error("has more rows or entries than the limit of " + Limits.ROWS);
    }
    return (int) Math.min(2L * length, Limits.ROWS);
  }
}
