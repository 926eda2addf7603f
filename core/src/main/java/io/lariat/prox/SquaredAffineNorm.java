package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.linalg.SquareMatrices;

/** (λ / 2)‖Wx + c‖². The prox is (step · λWᵀW + I)⁻¹(x − step · λWᵀc). */
public final class SquaredAffineNorm extends QuadraticForm {
  /** For λ ≥ 0, and W given by rows. */
  public SquaredAffineNorm(double lambda, double[][] w, double[] c) {
    double[] q = transposeTimes(w, c);
    Kernels.scale(-Require.nonNegative("lambda", lambda), q, q);
    super(
        SquareMatrices.shifted(lambda, transposeTimes(w, w), 0), q, lambda * Kernels.dot(c, c) / 2);
  }
}
