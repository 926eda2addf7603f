package io.lariat.loss;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.internal.RowFunction;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import java.util.stream.IntStream;

/**
 * Σ wᵢ ℓ(yᵢ, xᵢᵀβ + offsetᵢ) with weights that sum to 1. A value and a gradient together read the
 * matrix from memory once, and allocate nothing. To fit another loss, implement {@link Loss}, not
 * this.
 */
public interface EmpiricalLoss extends SmoothFunction {
  /** The mean loss, with no intercept. */
  static EmpiricalLoss of(Loss loss, Matrix x, double[] y) {
    return of(loss, x, Response.of(y));
  }

  /** The weighted mean loss, with no intercept. */
  static EmpiricalLoss of(Loss loss, Matrix x, Response response) {
    Require.length("y", response.rows(), x.rows());
    DesignProducts.requireFinite(x);
    int[] columns = IntStream.range(0, x.columns()).toArray();
    return new RowFunction(
        x,
        Scaling.none(x.columns()),
        columns,
        false,
        RowLoss.of(loss, response),
        Columns.of(x).workers(Workers.defaultThreads(), Workers.COMMON_POOL));
  }

  /** With an unpenalised intercept as one more, last, coordinate. */
  EmpiricalLoss withIntercept();

  /** On at most this many threads. The default is every processor. */
  EmpiricalLoss threads(int threads);
}
