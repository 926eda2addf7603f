package io.lariat.formats.internal.text;

import io.lariat.formats.FormatException;
import io.lariat.formats.Schema;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Means;
import io.lariat.formats.internal.table.Notation;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A LIBSVM file, read straight into a sparse matrix. Its label is column 0, and V1 is column 1. */
public final class LibsvmTable implements Table {
  private static final Pattern PAIR = Pattern.compile("(-?\\d+|qid):[^:]*");

  private static final Pattern LABELS = Pattern.compile("\\d++(,\\d++)++");

  private static final Pattern BASE =
      Pattern.compile("(?i)\\b(?:(zero|0)|one|1)[- ](?:based|indexed)");

  private final Input input;
  private final ReadOptions options;
  private final Cells labelCells;
  private final BitSet dropped = new BitSet();
  private final BitSet incomplete = new BitSet();
  private final List<Double> droppedLabels = new ArrayList<>();
  private double[] labels = new double[1024];
  private long[] lines = new long[1024];
  private int[] starts = new int[1025];
  private int[] indices = new int[1024];
  private double[] values = new double[1024];
  private int rows;
  private int entries;
  private long largest;
  private long largestLine;

  /** The first index that a comment gives. */
  private @Nullable Integer stated;

  private int firstIndex;
  private int width;
  private @Nullable Roles roles;

  private LibsvmTable(Input input, ReadOptions options) {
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

  public static LibsvmTable read(Input input, ReadOptions options) throws IOException {
    if (options.hasRoles() || !options.ignored.isEmpty() || !options.categorical.isEmpty()) {
      throw input.error(
          "is a LIBSVM file, which holds only labels and features; options that choose columns do"
              + " not apply, unless --y gives a table that has them");
    }
    var table = new LibsvmTable(input, options);
    table.parse(input.characters());
    table.name();
    return table;
  }

  private void parse(Reader reader) throws IOException {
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

  private boolean usesLabels() {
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

  /** A model that was fitted to another format has no first index, so the rows must show theirs. */
  private int unstatedIndex(IntSummaryStatistics range) throws FormatException {
    Schema schema = options.schema;
    if (schema == null || options.recipe == null) {
      return Math.min(range.getMin(), 1);
    } else if (options.recipe.origin().libsvm() || schema.firstIndex() == 0) {
      return schema.firstIndex();
    } else if (range.getMin() == 0
        || range.getCount() == 0
        || range.getMax() == schema.columns().size()) {
      return Math.min(range.getMin(), 1);
    }
    throw input.error(
        "may count its features from 0 or from 1, and the model was not fitted to a LIBSVM file;"
            + " give --first-index 0 or --first-index 1");
  }

  /** Settles the first index and the width. Rows for prediction take both from their model. */
  private void name() throws FormatException {
    var range = Arrays.stream(indices, 0, entries).summaryStatistics();
    Schema schema = options.schema;
    firstIndex =
        options.firstIndex != null
            ? options.firstIndex
            : stated != null ? stated : unstatedIndex(range);
    if (range.getMin() < firstIndex) {
      throw input.error("uses index 0, but its first index is taken to be 1; give --first-index 0");
    }
    int widest = entries == 0 ? 0 : range.getMax() - firstIndex + 1;
    List<String> given = options.featureNames;
    // The last features may be 0 in every row.
    width = schema == null ? Math.max(widest, given.size()) : schema.columns().size();
    if (!given.isEmpty() && given.size() < width) {
      throw input.error(
          "has " + width + " features, and --features has " + given.size() + " name(s)");
    }
    Limits.requireRoom(
        input.name
            + ", line "
            + largestLine
            + ": the index "
            + largest
            + " makes as many features, which",
        schema == null ? (double) Limits.BYTES_PER_FEATURE * width : 0);
    if (widest > width) {
      options.notices.accept(input.name + ": features past the model's " + width + " are ignored");
    }
    if (schema != null
        && schema.columns().stream().anyMatch(column -> !column.levels().isEmpty())) {
      throw input.error("is a LIBSVM file, which cannot hold the model's text columns");
    }
    // A feature that is called "label" keeps that name.
    String label = given.contains("label") ? "(label)" : "label";
    List<String> names =
        Stream.concat(Stream.of(label), (given.isEmpty() ? Roles.numbered(width) : given).stream())
            .toList();
    List<String> targets = usesLabels() ? List.of(label) : List.of();
    roles = new Roles(input.name, names, true, 1, new ReadOptions().with(o -> o.targets = targets));
  }

  @Override
  public boolean hasMatrix() {
    return true;
  }

  @Override
  public boolean checksFeatures() {
    return true;
  }

  @Override
  public BitSet incomplete() {
    return incomplete;
  }

  @Override
  public double[] means(BitSet without) {
    var means = new Means(width);
    for (int i = without.nextClearBit(0); i < rows; i = without.nextClearBit(i + 1)) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        means.add(indices[k] - firstIndex, values[k]);
      }
    }
    return means.over(rows - without.cardinality());
  }

  @Override
  public Matrix takeMatrix(BitSet without, double[] means) {
    int[] ends = new int[rows - without.cardinality() + 1];
    int kept = 0;
    for (int i = without.nextClearBit(0), row = 0; i < rows; i = without.nextClearBit(i + 1)) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        int feature = indices[k] - firstIndex;
        if (feature < width) {
          values[kept] = Double.isNaN(values[k]) ? means[feature] : values[k];
          indices[kept++] = feature;
        }
      }
      ends[++row] = kept;
    }
    return SparseMatrix.copyOfRows(
        width, ends, Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
  }

  @Override
  public String source() {
    return input.name;
  }

  @Override
  public Roles roles() {
    return Objects.requireNonNull(roles);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public List<String> levels(int column) {
    return column == 0 ? labelCells.levels() : List.of();
  }

  @Override
  public void read(int column, double[] out) {
    System.arraycopy(labels, 0, out, 0, rows);
  }

  @Override
  public boolean canRead(int column) {
    return column == 0;
  }

  @Override
  public String place(int row) {
    return "line " + lines[row];
  }

  @Override
  public boolean isLibsvm() {
    return true;
  }

  @Override
  public int firstIndex() {
    return firstIndex;
  }

  @Override
  public BitSet dropped() {
    return dropped;
  }

  @Override
  public double[] droppedLabels() {
    return droppedLabels.stream().mapToDouble(label -> label).toArray();
  }

  @Override
  public void close() {}
}
