package io.lariat.formats.internal.text;

import io.lariat.formats.FormatException;
import io.lariat.formats.Schema;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.table.Means;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A LIBSVM file, read straight into a sparse matrix. Its label is column 0, and V1 is column 1. */
public final class LibsvmTable implements Table {
  private final Input input;
  private final ReadOptions options;
  private final LibsvmRows parsed;
  private int firstIndex;
  private int width;
  private @Nullable Roles roles;

  private LibsvmTable(Input input, ReadOptions options) {
    this.input = input;
    this.options = options;
    parsed = new LibsvmRows(input, options);
  }

  public static LibsvmTable read(Input input, ReadOptions options) throws IOException {
    if (options.hasRoles() || !options.ignored.isEmpty() || !options.categorical.isEmpty()) {
      throw input.error(
          "is a LIBSVM file, which holds only labels and features; options that choose columns do"
              + " not apply, unless --y gives a table that has them");
    }
    var table = new LibsvmTable(input, options);
    table.parsed.parse(input.characters());
    table.name();
    return table;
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
    var range = Arrays.stream(parsed.indices, 0, parsed.entries).summaryStatistics();
    Schema schema = options.schema;
    firstIndex =
        options.firstIndex != null
            ? options.firstIndex
            : parsed.stated != null ? parsed.stated : unstatedIndex(range);
    if (range.getMin() < firstIndex) {
      throw input.error("uses index 0, but its first index is taken to be 1; give --first-index 0");
    }
    int widest = parsed.entries == 0 ? 0 : range.getMax() - firstIndex + 1;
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
            + parsed.largestLine
            + ": the index "
            + parsed.largest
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
    List<String> targets = parsed.usesLabels() ? List.of(label) : List.of();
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
    return parsed.incomplete;
  }

  @Override
  public double[] means(BitSet without) {
    var means = new Means(width);
    for (int i = without.nextClearBit(0); i < parsed.rows; i = without.nextClearBit(i + 1)) {
      for (int k = parsed.starts[i]; k < parsed.starts[i + 1]; k++) {
        means.add(parsed.indices[k] - firstIndex, parsed.values[k]);
      }
    }
    return means.over(parsed.rows - without.cardinality());
  }

  @Override
  public Matrix takeMatrix(BitSet without, double[] means) {
    int[] ends = new int[parsed.rows - without.cardinality() + 1];
    int kept = 0;
    for (int i = without.nextClearBit(0), row = 0;
        i < parsed.rows;
        i = without.nextClearBit(i + 1)) {
      for (int k = parsed.starts[i]; k < parsed.starts[i + 1]; k++) {
        int feature = parsed.indices[k] - firstIndex;
        if (feature < width) {
          parsed.values[kept] = Double.isNaN(parsed.values[k]) ? means[feature] : parsed.values[k];
          parsed.indices[kept++] = feature;
        }
      }
      ends[++row] = kept;
    }
    return SparseMatrix.copyOfRows(
        width, ends, Arrays.copyOf(parsed.indices, kept), Arrays.copyOf(parsed.values, kept));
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
    return parsed.rows;
  }

  @Override
  public List<String> levels(int column) {
    return column == 0 ? parsed.labelCells.levels() : List.of();
  }

  @Override
  public void read(int column, double[] out) {
    System.arraycopy(parsed.labels, 0, out, 0, parsed.rows);
  }

  @Override
  public boolean canRead(int column) {
    return column == 0;
  }

  @Override
  public String place(int row) {
    return "line " + parsed.lines[row];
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
    return parsed.dropped;
  }

  @Override
  public double[] droppedLabels() {
    return parsed.droppedLabels.stream().mapToDouble(label -> label).toArray();
  }

  @Override
  public void close() {}
}
