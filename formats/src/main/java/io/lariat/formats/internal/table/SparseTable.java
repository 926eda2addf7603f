package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.matrix.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** A sparse matrix whose columns have no names. Entries that share a place are added up. */
public final class SparseTable implements Table {
  private final String source;
  private final Roles roles;
  private final int rows;

  // Compressed columns.
  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  /** Refuses a shape that is empty, or too large to fit, before anything of its size is made. */
  public static void requireShape(Input input, double rows, double columns, double entries)
      throws FormatException {
    String shape =
        String.format(
            Locale.ROOT, "%,.0f rows, %,.0f columns and %,.0f entries", rows, columns, entries);
    if (!(rows >= 1
        && rows <= Limits.ROWS
        && columns >= 1
        && columns <= Limits.SPARSE_INDEX
        && entries >= 0
        && entries <= Limits.ROWS)) {
      throw input.error("claims " + shape + ", which is outside the limits");
    }
    Limits.requireRoom(
        input.name + ": its " + shape,
        Limits.BYTES_PER_FEATURE * columns + Limits.BYTES_PER_ENTRY * (entries + 4 * rows));
  }

  /** From triplets, counted from 0, in a shape that {@link #requireShape} has passed. */
  public SparseTable(
      Input input,
      int rows,
      int columns,
      int[] rowOf,
      int[] columnOf,
      double[] entries,
      ReadOptions options)
      throws FormatException {
    source = input.name;
    this.rows = rows;
    starts = new int[columns + 1];
    for (int e = 0; e < entries.length; e++) {
      if (rowOf[e] < 0 || rowOf[e] >= rows || columnOf[e] < 0 || columnOf[e] >= columns) {
        throw input.error(
            "is damaged: entry "
                + (e + 1)
                + " lies outside its "
                + rows
                + " rows and "
                + columns
                + " columns");
      }
      starts[columnOf[e] + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      starts[j + 1] += starts[j];
    }
    indices = new int[entries.length];
    values = new double[entries.length];
    int[] next = starts.clone();
    for (int e = 0; e < entries.length; e++) {
      indices[next[columnOf[e]]] = rowOf[e];
      values[next[columnOf[e]]++] = options.missing.contains(entries[e]) ? Double.NaN : entries[e];
    }
    roles = new Roles(source, Roles.numbered(columns), false, 0, options);
    if (!roles.categorical.isEmpty()) {
      throw input.error("is a sparse matrix, which has no text columns");
    }
  }

  @Override
  public boolean hasMatrix() {
    return true;
  }

  @Override
  public double[] means(BitSet dropped) {
    var means = new Means(roles.features.length);
    for (int k = 0; k < roles.features.length; k++) {
      for (int e = starts[roles.features[k]]; e < starts[roles.features[k] + 1]; e++) {
        if (!dropped.get(indices[e])) {
          means.add(k, values[e]);
        }
      }
    }
    return means.over(rows - dropped.cardinality());
  }

  @Override
  public Matrix takeMatrix(BitSet dropped, double[] means) throws FormatException {
    int[] places = new int[rows];
    for (int i = 0, kept = 0; i < rows; i++) {
      places[i] = dropped.get(i) ? -1 : kept++;
    }
    var columns = new SparseColumnsBuilder(rows - dropped.cardinality());
    for (int k = 0; k < roles.features.length; k++) {
      int j = roles.features[k];
      for (int e = j < 0 ? 0 : starts[j]; j >= 0 && e < starts[j + 1]; e++) {
        if (places[indices[e]] >= 0) {
          columns.add(places[indices[e]], Double.isNaN(values[e]) ? means[k] : values[e]);
        }
      }
      columns.endColumn();
    }
    return columns.build(source);
  }

  @Override
  public boolean isComplete(int column) {
    return Arrays.stream(values, starts[column], starts[column + 1]).allMatch(Double::isFinite);
  }

  @Override
  public void read(int column, double[] out) {
    Arrays.fill(out, 0);
    for (int e = starts[column]; e < starts[column + 1]; e++) {
      out[indices[e]] += values[e];
    }
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public Roles roles() {
    return roles;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public List<String> levels(int column) {
    return List.of();
  }

  @Override
  public String place(int row) {
    return "row " + (row + 1);
  }

  @Override
  public void close() {}
}
