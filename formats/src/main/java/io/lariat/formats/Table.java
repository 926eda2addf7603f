package io.lariat.formats;

import io.lariat.matrix.Matrix;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A file's columns as numbers. A text cell is the index of its level, and a missing one is NaN. */
interface Table extends AutoCloseable {
  /** The name of the source, for messages. */
  String source();

  Roles roles();

  int rows();

  /** A column's categories, in the order that its cells index them; none if it holds numbers. */
  List<String> levels(int column);

  /** Writes a column to an array of {@link #rows} values. */
  void read(int column, double[] out);

  /** Where a row is in the file, such as "line 7". */
  String place(int row);

  /** Whether a column is known to have no missing or infinite value, without reading it. */
  default boolean isComplete(int column) {
    return false;
  }

  /** Hands over the features, if they are already a matrix. */
  default Optional<Matrix> takeMatrix() {
    return Optional.empty();
  }

  default int firstIndex() {
    return 1;
  }

  /** The rows that the reader itself left out, by their index among all the file's. */
  default BitSet dropped() {
    return new BitSet();
  }

  @Override
  void close();
}
