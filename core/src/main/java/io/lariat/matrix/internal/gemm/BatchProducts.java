package io.lariat.matrix.internal.gemm;

import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.parallel.Workers;

/** XB and XᵀR for a fixed number of vectors. */
public sealed interface BatchProducts permits BlasProducts, WidenedProducts {
  /** For a matrix that {@link GemvChoice} has chosen. */
  static BatchProducts of(DenseMatrix x, int vectors, Workers workers) {
    return BlasProducts.supports(x)
        ? new BlasProducts(x, vectors, workers)
        : new WidenedProducts(x, vectors, workers);
  }

  int vectors();

  void times(double[][] betas, double[][] out);

  void transposeTimes(double[][] rs, double[][] out);
}
