package io.lariat.formats;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.lariat.kernel.Kernels;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.Products;
import io.lariat.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How much a matrix's columns vary, under the rows' weights. */
final class Deviations {
  private Deviations() {}

  static double[] of(Matrix x, Response response, int[] features) {
    double[] weights = weights(response);
    double[] result = new double[x.columns()];
    double[] column = new double[x.rows()];
    var products = Products.of(x, 1);
    for (int j : features) {
      double[] shares = weights;
      if (x instanceof SparseMatrix sparse) {
        int count = (int) (sparse.start(j + 1) - sparse.start(j));
        // All the rows that are not stored count as one more, of value 0.
        column =
            Arrays.copyOf(
                sparse.values().asSlice(8 * sparse.start(j), 8L * count).toArray(JAVA_DOUBLE),
                count + 1);
        shares =
            Arrays.copyOf(
                Arrays.stream(
                        sparse
                            .rowIndices()
                            .asSlice(4 * sparse.start(j), 4L * count)
                            .toArray(JAVA_INT))
                    .mapToDouble(i -> weights[i])
                    .toArray(),
                count + 1);
        shares[count] = Math.max(1 - Kernels.l1Norm(shares), 0);
      } else {
        products.times(new int[] {j}, 1, new double[] {1}, column);
      }
      double mean = Kernels.dot(shares, column);
      for (int i = 0; i < column.length; i++) {
        column[i] = Math.sqrt(shares[i]) * (column[i] - mean);
      }
      result[j] = Kernels.l2Norm(column);
    }
    return result;
  }

  static int[] constant(Matrix x, Response response) {
    double[] weights = weights(response);
    int[] rows = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    return IntStream.range(0, x.columns())
        .filter(
            j ->
                rows.length > 0
                    && !(x instanceof SparseMatrix sparse
                        && sparse.start(j + 1) - sparse.start(j) < rows.length))
        .filter(j -> Arrays.stream(rows).allMatch(i -> x.get(i, j) == x.get(rows[0], j)))
        .toArray();
  }

  private static double[] weights(Response response) {
    double[] weights =
        response
            .weights()
            .orElseGet(() -> DoubleStream.generate(() -> 1).limit(response.rows()).toArray());
    double total = Kernels.l1Norm(weights);
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
