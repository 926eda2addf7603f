package io.lariat.spark;

import java.io.Serializable;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a fit reads, and the checks of their values.
 *
 * @param features the vector column
 * @param label the label column
 * @param weight the weight column, or an empty string
 * @param offset the offset column, or an empty string
 */
record ColumnNames(String features, String label, String weight, String offset)
    implements Serializable {
  /**
   * Checks a row of features, label, weight, fold and offset. The width is −1 for a partition's
   * first.
   */
  Block.Instance instance(Row row, int width) {
    Vector vector = vector(features, row.isNullAt(0) ? null : (Vector) row.get(0), width);
    if (vector.size() == 0) {
      throw new IllegalArgumentException("column '" + features + "' holds a vector of length 0");
    }
    double w = number(weight, row, 2);
    if (w < 0) {
      throw new IllegalArgumentException("column '" + weight + "' holds the negative weight " + w);
    }
    return new Block.Instance(vector, number(label, row, 1), w, number(offset, row, 4));
  }

  static Vector vector(String name, @Nullable Vector vector, int width) {
    if (vector == null) {
      throw new IllegalArgumentException("column '" + name + "' holds a null");
    }
    requireWidth(name, vector.size(), width < 0 ? vector.size() : width);
    for (double value :
        vector instanceof SparseVector sparse ? sparse.values() : vector.toArray()) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("column '" + name + "' holds a vector with " + value);
      }
    }
    return vector;
  }

  static void requireWidth(String name, int found, int expected) {
    if (found != expected) {
      throw new IllegalArgumentException(
          "column '"
              + name
              + "' holds a vector of length "
              + found
              + " where "
              + expected
              + " was expected");
    }
  }

  static double number(String name, Row row, int index) {
    if (row.isNullAt(index) || !Double.isFinite(row.getDouble(index))) {
      throw new IllegalArgumentException(
          "column '" + name + "' holds " + (row.isNullAt(index) ? "a null" : row.get(index)));
    }
    return row.getDouble(index);
  }
}
