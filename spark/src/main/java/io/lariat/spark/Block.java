package io.lariat.spark;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;

/**
 * Some rows of one fold.
 *
 * @param fold the fold, or 0
 * @param width the number of features
 * @param y the labels
 * @param weights the weights
 * @param offsets the offsets, or none
 * @param values the features: column after column, or as compressed rows
 * @param starts where each compressed row begins; empty for a dense block
 * @param indices the column of each compressed value
 */
record Block(
    int fold,
    int width,
    double[] y,
    double[] weights,
    double[] offsets,
    double[] values,
    int[] starts,
    int[] indices) {
  /** One checked row. */
  record Instance(Vector features, double y, double weight, double offset) {}

  static Block of(int fold, List<Instance> rows) {
    int n = rows.size();
    int width = rows.getFirst().features().size();
    double[] y = rows.stream().mapToDouble(Instance::y).toArray();
    double[] weights = rows.stream().mapToDouble(Instance::weight).toArray();
    double[] offsets =
        rows.stream().anyMatch(row -> row.offset() != 0)
            ? rows.stream().mapToDouble(Instance::offset).toArray()
            : new double[0];
    if (4 * rows.stream().mapToLong(row -> row.features().numActives()).sum() < (long) n * width) {
      List<SparseVector> vectors = rows.stream().map(row -> row.features().toSparse()).toList();
      int[] starts = new int[n + 1];
      Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + vectors.get(i - 1).numActives());
      return new Block(
          fold,
          width,
          y,
          weights,
          offsets,
          vectors.stream().flatMapToDouble(v -> Arrays.stream(v.values())).toArray(),
          starts,
          vectors.stream().flatMapToInt(v -> Arrays.stream(v.indices())).toArray());
    }
    double[] values = new double[n * width];
    for (int i = 0; i < n; i++) {
      double[] row = rows.get(i).features().toArray();
      for (int j = 0; j < width; j++) {
        values[j * n + i] = row[j];
      }
    }
    return new Block(fold, width, y, weights, offsets, values, new int[0], new int[0]);
  }

  /** As bare arrays, which every serialiser takes with no class registered. */
  Object[] pack() {
    return new Object[] {new int[] {fold, width}, y, weights, offsets, values, starts, indices};
  }

  static Block unpack(Object[] parts) {
    int[] head = (int[]) parts[0];
    return new Block(
        head[0],
        head[1],
        (double[]) parts[1],
        (double[]) parts[2],
        (double[]) parts[3],
        (double[]) parts[4],
        (int[]) parts[5],
        (int[]) parts[6]);
  }

  /** Runs work on a native copy, which is freed as soon as the work ends or fails. */
  <T> T with(BiFunction<Matrix, Response, T> work) {
    try (var arena = Arena.ofConfined();
        Matrix x =
            starts.length > 0
                ? SparseMatrix.copyOfRows(width, starts, indices, values)
                : DenseMatrix.wrap(
                    arena.allocateFrom(JAVA_DOUBLE, values),
                    y.length,
                    width,
                    DenseMatrix.Order.COLUMNS,
                    DenseMatrix.Precision.FLOAT64)) {
      Response response = Response.of(y).weights(weights);
      return work.apply(x, offsets.length > 0 ? response.offset(offsets) : response);
    }
  }
}
