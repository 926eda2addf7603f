package io.lariat.matrix.internal.sparse;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.SparseMatrix;
import io.lariat.matrix.internal.design.CentredGram;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.linalg.CrossProducts;
import java.util.Arrays;
import java.util.stream.IntStream;

/** {@link CentredGram} from a copy in compressed rows, at the cost of their squared lengths. */
public final class SparseCentredGram implements CentredGram {
  private final SparseColumns columns;
  private final SparseRows rows;

  /** A column that is stored in every weighted row is centred as it is read, lest it cancel. */
  private final double[] shifts;

  /** The rest of each mean. */
  private final double[] levels;

  public SparseCentredGram(SparseMatrix x) {
    int p = x.columns();
    columns = new SparseColumns(x);
    Scaling none = Scaling.none(p + 1);
    rows =
        new SparseRows(
            columns,
            x.rows(),
            IntStream.rangeClosed(1, p).toArray(),
            none.scales(),
            none.centres(),
            none.centres());
    shifts = new double[p];
    levels = new double[p];
  }

  @Override
  public void compute(double[] weights, double[] means, double[][] out) {
    double total = VECTORS.sum(weights, 0, weights.length);
    long counted = 0;
    for (double weight : weights) {
      counted += weight > 0 ? 1 : 0;
    }
    for (int j = 0; j < means.length; j++) {
      shifts[j] = columns.coversWeightedRows(j, weights, counted) ? means[j] : 0;
      levels[j] = columns.dot(j, shifts[j], weights) / total;
      Arrays.fill(out[j], 0, j + 1, 0);
    }
    for (int i = 0; i < weights.length; i++) {
      for (int e = rows.starts[i]; e < rows.starts[i + 1]; e++) {
        double weighted = weights[i] * entry(e);
        double[] row = out[rows.positions[e]];
        for (int other = rows.starts[i]; other <= e; other++) {
          row[rows.positions[other]] += weighted * entry(other);
        }
      }
    }

    for (int j = 0; j < means.length; j++) {
      VECTORS.axpy(-total * levels[j], levels, out[j], 0, j + 1);
      out[j][j] = Math.max(out[j][j], 0);
    }
    CrossProducts.mirror(out, means.length);
  }

  private double entry(int e) {
    return rows.values[e] - shifts[rows.positions[e]];
  }
}
