package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.matrix.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A file's columns as numbers. A text cell is the index of its level, and a missing one is NaN. */
public interface Table extends AutoCloseable {
  /** The name of the source, for messages. */
  String source();

  Roles roles();

  int rows();

  /** A column's categories, in the order that its cells index them; none if it holds numbers. */
  List<String> levels(int column);

  /** Writes a column to an array of {@link #rows} values. */
  void read(int column, double[] out);

  /**
   * Whether {@link #read} can give a column that has a role. Otherwise only {@link #takeMatrix}
   * does.
   */
  default boolean canRead(int column) {
    return true;
  }

  /** Where a row is in the file, such as "line 7". */
  String place(int row);

  /** Whether a column is known to have no missing or infinite value, without reading it. */
  default boolean isComplete(int column) {
    return false;
  }

  /**
   * Whether {@link #takeMatrix} has the features, so that they need not be read a column at a time.
   */
  default boolean hasMatrix() {
    return false;
  }

  /** Each feature's mean, without some rows. */
  default double[] means(BitSet dropped) {
    var means = new Means(roles().features.length);
    double[] values = new double[rows()];
    for (int k = 0; k < roles().features.length; k++) {
      read(roles().features[k], values);
      for (int i = dropped.nextClearBit(0); i < values.length; i = dropped.nextClearBit(i + 1)) {
        means.add(k, values[i]);
      }
    }
    return means.over(rows() - dropped.cardinality());
  }

  /** Hands the features over, without some rows. A missing value takes its feature's mean. */
  default Matrix takeMatrix(BitSet dropped, double[] means) throws FormatException {
    throw new IllegalStateException("the table has no matrix");
  }

  /** Whether the features' missing values have been dealt with, or will be found by a fit. */
  default boolean checksFeatures() {
    return false;
  }

  /** The cells of the carried column, as they were written. */
  default List<String> texts(int column) {
    double[] values = new double[rows()];
    read(column, values);
    return Arrays.stream(values).mapToObj(Numbers::plain).toList();
  }

  /** A column's first cell with a currency or a per cent sign, or an empty string. */
  default String unitCell(int column) {
    return "";
  }

  /** Whether its numbers are stored with no more digits than a float has. */
  default boolean holdsFloats() {
    return false;
  }

  default boolean isLibsvm() {
    return false;
  }

  default int firstIndex() {
    return 1;
  }

  /** The rows that the reader itself left out, by their index among all the file's. */
  default BitSet dropped() {
    return new BitSet();
  }

  /** The first response in each of those rows, as {@link #read} would give it. */
  default double[] droppedLabels() {
    return new double[0];
  }

  /** The rows that it would have left out, but kept to stay in step with a response file. */
  default BitSet incomplete() {
    return new BitSet();
  }

  @Override
  void close();
}
