package io.lariat.loss;

import io.lariat.matrix.Matrix;

/** The most common smooth function, by its name. */
public final class LeastSquares {
  private LeastSquares() {}

  /** ‖y − Xβ‖² / 2n. */
  public static EmpiricalLoss of(Matrix x, double[] y) {
    return EmpiricalLoss.of(Family.GAUSSIAN, x, y);
  }
}
